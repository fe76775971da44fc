import fc from "fast-check";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.ts";
import { degreesOf } from "../../src/hypergraph/degrees.ts";
import { countRepeats } from "../../src/hypergraph/hypergraph.ts";
import { byKind } from "../../src/hypergraph/kinds.ts";
import { separateRepeats } from "../../src/nulls/dealing/without-repeats.ts";
import { graphOf, heavyTailedGraph, shuffled, someTriples } from "../support/graphs.js";

const degreesIn = (graph) => byKind((kind) => degreesOf(graph, kind));

test("every degree is kept, and no repeat is added", () => {
  fc.assert(
    fc.property(someTriples, (triples) => {
      const random = seededRandom(1);
      const graph = shuffled(graphOf(triples).graph, random);
      const [degrees, repeats] = [degreesIn(graph), countRepeats(graph)];
      separateRepeats(graph, random);
      expect(degreesIn(graph)).toEqual(degrees);
      expect(countRepeats(graph)).toBeLessThanOrEqual(repeats);
    }),
    { numRuns: 100, seed: 1 },
  );
});

test("large hubs are left with no repeat", () => {
  const graph = heavyTailedGraph(20_000, [300, 300, 300], 0.5);
  expect(countRepeats(graph)).toBeGreaterThan(1000);
  separateRepeats(graph, seededRandom(1));
  expect(countRepeats(graph)).toBe(0);
});
