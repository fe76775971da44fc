import fc from "fast-check";
import { expect, test } from "vitest";
import { KIND_SETS, PROJECTIONS } from "../../src/hypergraph/kinds.ts";
import { measureComponents } from "../../src/measure/components/components.ts";
import { measureProjection, projectedDegrees } from "../../src/measure/projection/projection.ts";
import {
  EDGE_CASES,
  graphOf,
  heavyTailedGraph,
  range,
  someTriples,
  withEdgeCases,
} from "../support/graphs.js";
import { plainComponents, plainProjectedDegrees } from "../support/plain.js";

function expectPlainDegrees(graph) {
  for (const spec of PROJECTIONS) {
    expect([...projectedDegrees(graph, spec)]).toEqual(plainProjectedDegrees(graph, spec));
  }
}

test("each vertex's degree in all nine projections equals brute force", () => {
  fc.assert(
    fc.property(someTriples, (triples) => expectPlainDegrees(graphOf(triples).graph)),
    withEdgeCases,
  );
});

test("so it does with hubs, long lists and repeated triples", () => {
  expectPlainDegrees(heavyTailedGraph(1500, [60, 900, 300], 1));
});

test("edges are counted past 32 bits without being built", () => {
  const { graph } = graphOf(range(100_000, (i) => [i, i, 0]));
  expect(measureProjection(graph, { onto: "resource", via: ["user", "tag"] })).toEqual({
    edges: 4_999_950_000,
    mean: 99_999,
    max: 99_999,
    histogram: [[99_999, 100_000]],
  });
});

test("vertices without neighbours count", () => {
  const { graph } = graphOf(EDGE_CASES["all degrees 1"]);
  expect(measureProjection(graph, PROJECTIONS[2]).histogram).toEqual([[0, 40]]);
});

test("components over three kinds and over each pair equal brute force", () => {
  const total = (sizes) => sizes.reduce((a, b) => a + b);
  fc.assert(
    fc.property(someTriples, (triples) => {
      const { graph } = graphOf(triples);
      for (const kinds of KIND_SETS) {
        const plain = plainComponents(graph, kinds).sort(
          (a, b) => total(b) - total(a) || b[0] - a[0] || b[1] - a[1],
        );
        const { count, largest } = measureComponents(graph, kinds);
        expect([count, Object.keys(largest), Object.values(largest)]).toEqual([
          plain.length,
          kinds,
          plain[0],
        ]);
      }
    }),
    withEdgeCases,
  );
});
