import fc from "fast-check";
import { expect, test } from "vitest";
import { histogramOf } from "../../src/hypergraph/degrees.ts";
import { PAIRS } from "../../src/hypergraph/two-kinds.ts";
import { measurePair } from "../../src/measure/projection/two-kind-degrees.ts";
import { graphOf, someTriples, withEdgeCases } from "../support/graphs.js";
import { plainPairDegrees } from "../support/plain.js";

test("degrees in the six projections onto two kinds equal brute force", () => {
  expect(new Set(PAIRS.map((pair) => JSON.stringify(pair))).size).toBe(6);
  fc.assert(
    fc.property(someTriples, (triples) => {
      const { graph } = graphOf(triples);
      for (const pair of PAIRS) {
        const plain = plainPairDegrees(graph, pair);
        expect(measurePair(graph, pair)).toEqual(
          plain.map((degrees) => histogramOf(Int32Array.from(degrees))),
        );
      }
    }),
    { ...withEdgeCases, numRuns: 30 },
  );
});
