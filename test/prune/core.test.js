import fc from "fast-check";
import { expect, test } from "vitest";
import { byKind, KINDS } from "../../src/hypergraph/kinds.ts";
import { highestScoring } from "../../src/hypergraph/ranking.ts";
import { keepCore } from "../../src/prune/core.ts";
import { graphOf, range, someTriples } from "../support/graphs.js";

test("the core is what is left when too small vertices are removed again and again", () => {
  const minima = fc.record(byKind(() => fc.integer({ min: 1, max: 4 })));
  fc.assert(
    fc.property(someTriples, minima, (triples, minimum) => {
      let rows = range(triples.length).filter((row) => row % 7 !== 3);
      const kept = Uint8Array.from(triples, (_, row) => rows.includes(row));
      for (let size = -1; size !== rows.length; ) {
        size = rows.length;
        const degree = (row, x) =>
          rows.filter((other) => triples[other][x] === triples[row][x]).length;
        rows = rows.filter((row) => KINDS.every((kind, x) => degree(row, x) >= minimum[kind]));
      }
      keepCore(graphOf(triples).graph, minimum, kept);
      expect(range(triples.length).filter((row) => kept[row])).toEqual(rows);
    }),
  );
});

test("the highest scores are those that sorting finds", () => {
  fc.assert(
    fc.property(
      fc.array(fc.nat(6), { size: "medium" }),
      fc.integer({ min: 1, max: 9 }),
      (scores, count) => {
        const hashes = Int32Array.from(range(2 * scores.length, (i) => -i));
        const sorted = range(scores.length).sort((a, b) => scores[b] - scores[a] || b - a);
        expect(highestScoring(Int32Array.from(scores), hashes, count)).toEqual(
          sorted.filter((v) => scores[v] > 0).slice(0, count),
        );
      },
    ),
  );
});
