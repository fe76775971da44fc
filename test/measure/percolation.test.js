import fc from "fast-check";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.ts";
import { degreesOf } from "../../src/hypergraph/degrees.ts";
import { byKind, KINDS } from "../../src/hypergraph/kinds.ts";
import { REMOVAL_RULES } from "../../src/hypergraph/removal.ts";
import { measurePercolation } from "../../src/measure/components/percolation.ts";
import { graphOf, range, someTriples } from "../support/graphs.js";
import { plainLargestCluster } from "../support/plain.js";

const sizesAt = (graph, shares) => KINDS.map((kind) => shares[kind] * graph.counts[kind]);

test("removing the highest degrees leaves the cluster that brute force finds, wherever no tie is cut", () => {
  let compared = 0;
  fc.assert(
    fc.property(
      someTriples,
      fc.subarray([...KINDS], { minLength: 1 }),
      fc.constantFrom(...REMOVAL_RULES),
      (triples, remove, rule) => {
        const { graph } = graphOf(triples.slice(0, 80));
        const degrees = byKind((kind) => degreesOf(graph, kind));
        const curve = measurePercolation(
          graph,
          { remove, keep: {}, rule, order: "highest" },
          2,
          seededRandom(1),
        );
        const seen = new Set();
        for (const [step, shares] of curve.entries()) {
          const cuts = byKind((kind) => {
            const sorted = [0, ...degrees[kind].toSorted()];
            const kept = Math.round((remove.includes(kind) ? step / 100 : 1) * graph.counts[kind]);
            return sorted[kept] === sorted[kept + 1] ? null : sorted[kept];
          });
          const key = JSON.stringify(cuts);
          if (key.includes("null") || seen.has(key)) continue;
          seen.add(key);
          const plain = plainLargestCluster(
            graph,
            rule,
            (kind, vertex) => degrees[kind][vertex] <= cuts[kind],
          );
          expect(sizesAt(graph, shares).map(Math.round)).toEqual(plain);
          compared++;
        }
      },
    ),
  );
  expect(compared).toBeGreaterThan(300);
});

const SMALL = graphOf([
  [0, 0, 0],
  [0, 1, 1],
  [1, 1, 2],
  [2, 2, 2],
  [2, 3, 3],
  [3, 3, 0],
  [3, 0, 1],
]).graph;

test.each(
  REMOVAL_RULES.flatMap((rule) => [
    [rule, ["resource"], {}],
    [rule, ["user", "tag"], {}],
    [rule, ["tag"], { user: 0.6 }],
    [rule, [], { user: 0.7, resource: 0.4 }],
  ]),
)(
  "by the %s rule, removing %j with %j kept gives the mean over all subsets",
  (rule, remove, keep) => {
    const curve = measurePercolation(
      SMALL,
      { remove, keep, rule, order: "random" },
      8000,
      seededRandom(1),
    );
    const vertices = [...remove, ...Object.keys(keep)].flatMap((kind) =>
      range(4, (vertex) => [kind, vertex]),
    );
    for (const step of remove.length > 0 ? [0, 13, 50, 100] : [0]) {
      const mean = [0, 0, 0];
      for (const subset of range(2 ** vertices.length)) {
        const gone = vertices.filter((_, bit) => (subset >> bit) & 1);
        const weight = vertices.reduce((product, each) => {
          const share = keep[each[0]] ?? step / 100;
          return product * (gone.includes(each) ? 1 - share : share);
        }, 1);
        const isKept = (kind, vertex) => !gone.some(([k, v]) => k === kind && v === vertex);
        for (const [x, size] of plainLargestCluster(SMALL, rule, isKept).entries())
          mean[x] += weight * size;
      }
      // The standard error of 8,000 runs is below 0.017 vertices.
      for (const [x, size] of sizesAt(SMALL, curve[step]).entries())
        expect(Math.abs(size - mean[x])).toBeLessThan(0.06);
    }
  },
);
