import fc from "fast-check";
import { expect, test } from "vitest";
import { degreeHistograms } from "../../src/hypergraph/degrees.ts";
import { KIND_SETS, KINDS } from "../../src/hypergraph/kinds.ts";
import { measureComponents } from "../../src/measure/components/components.ts";
import { predictGiantComponent } from "../../src/predict/giant-component.ts";
import {
  EDGE_CASES,
  graphOf,
  heavyTailedGraph,
  someTriples,
  withEdgeCases,
} from "../support/graphs.js";

function byIteration(degrees, kinds) {
  const mean = (kind, weight, value) =>
    degrees[kind].reduce((sum, [k, n]) => sum + n * weight(k) * value(k), 0) /
    degrees[kind].reduce((sum, [k, n]) => sum + n * weight(k), 0);
  let u = kinds.map(() => 0);
  const others = (x) => u.reduce((product, value, y) => (x === y ? product : product * value), 1);
  for (let round = 0; round < 2000; round++) {
    u = kinds.map((kind, x) =>
      mean(
        kind,
        (k) => k,
        (k) => others(x) ** (k - 1),
      ),
    );
  }
  return kinds.map(
    (kind, x) =>
      1 -
      mean(
        kind,
        () => 1,
        (k) => others(x) ** k,
      ),
  );
}

test("away from the threshold, Newton's method equals plain iteration", () => {
  fc.assert(
    fc.property(someTriples, (triples) => {
      const degrees = degreeHistograms(graphOf(triples).graph);
      for (const kinds of KIND_SETS) {
        const { predicted, criterion } = predictGiantComponent(degrees, kinds);
        if (Math.abs(criterion.sum - criterion.limit) < 0.02) continue;
        const plain = byIteration(degrees, kinds);
        for (const [x, kind] of kinds.entries()) expect(predicted[kind]).toBeCloseTo(plain[x], 7);
        expect(criterion.giant).toBe(plain[0] > 1e-6);
      }
    }),
    withEdgeCases,
  );
});

test("at the threshold there is no giant component", () => {
  const degrees = degreeHistograms(graphOf(EDGE_CASES["a network at the threshold"]).graph);
  expect(predictGiantComponent(degrees, KINDS)).toEqual({
    predicted: { user: 0, resource: 0, tag: 0 },
    criterion: { sum: 2, limit: 2, giant: false },
  });
});

// With resources of degree 2, and users of degree 3 at a share q of the ends and else 1, the equation
// is u = 1 − q + q u², whose least root is (1 − q)/q above the threshold q = 1/2.
test.each([1e-2, 1e-4, 1e-6])("%d above the threshold it has the closed form", (margin) => {
  const q = 0.5 + margin;
  const degrees = {
    user: [
      [1, 1 - q],
      [3, q / 3],
    ],
    resource: [[2, 1]],
    tag: [[1, 1]],
  };
  // The tags have u = 1, and yet are in the giant component with their taggings.
  const { predicted } = predictGiantComponent(degrees, KINDS);
  const share = 1 - ((1 - q) / q) ** 2;
  expect(predicted.resource / share).toBeCloseTo(1, 3);
  expect(predicted.tag / share).toBeCloseTo(1, 3);
});

test("it predicts the largest component of a large random hypergraph", () => {
  const graph = heavyTailedGraph(100_000, [90_000, 70_000, 80_000], 1e6);
  for (const kinds of KIND_SETS) {
    const { predicted } = predictGiantComponent(degreeHistograms(graph), kinds);
    const { largest } = measureComponents(graph, kinds);
    for (const kind of kinds) {
      expect(Math.abs(largest[kind] / graph.counts[kind] - predicted[kind])).toBeLessThan(0.02);
    }
  }
});
