import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { degreeHistograms } from "../../src/hypergraph/degrees.ts";
import { PROJECTIONS } from "../../src/hypergraph/kinds.ts";
import {
  largestGap,
  observedCurve,
  predictedCurve,
} from "../../src/judge/statistics/ks-distance.ts";
import { coefficients } from "../../src/predict/cauchy.ts";
import {
  compoundCdf,
  predictProjection,
  projectionFunction,
} from "../../src/predict/projection.ts";
import { graphOf, heavyTailedGraph, range, someTriples, withEdgeCases } from "../support/graphs.js";
import { plainFormula, runningSums } from "../support/plain.js";

const VIA_BOTH = { onto: "resource", via: ["user", "tag"] };
const VIA_TAG = { onto: "resource", via: ["tag"] };

test("coefficients equal polynomial multiplication, however much mass lies beyond them", () => {
  fc.assert(
    fc.property(someTriples, (triples) => {
      const degrees = degreeHistograms(graphOf(triples).graph);
      for (const spec of PROJECTIONS) {
        const fast = coefficients(projectionFunction(degrees, spec), 64);
        const errors = plainFormula(degrees, spec, 64).map((p, k) => Math.abs(p - fast[k]));
        expect(Math.max(...errors)).toBeLessThan(1e-10);
      }
    }),
    withEdgeCases,
  );
});

test("mass at exactly the contour's length does not fold onto degree 0", () => {
  const degrees = { resource: [[2, 1]], tag: [[129, 1]] };
  expect(Math.abs(coefficients(projectionFunction(degrees, VIA_TAG), 64)[0])).toBeLessThan(1e-11);
});

test("the list has every degree to 1,000, rises, and keeps the mean and the far mass", () => {
  const degrees = degreeHistograms(heavyTailedGraph(30_000, [300, 9000, 3000], 2));
  const { mean, cdf } = predictProjection(degrees, { onto: "user", via: ["resource", "tag"] });
  expect(cdf.slice(0, 1001).map(([degree]) => degree)).toEqual(range(1001));
  expect(cdf.every(([k, p], i) => i === 0 || (k > cdf[i - 1][0] && p >= cdf[i - 1][1]))).toBe(true);
  expect(cdf.length).toBeLessThan(3500);
  expect(cdf.at(-1)[0]).toBeGreaterThan(500_000);
  expect(cdf.at(-1)[1]).toBeGreaterThanOrEqual(0.9999);
  const area = cdf
    .slice(1)
    .reduce((sum, [k, p], i) => sum + (k - cdf[i][0]) * (1 - (p + cdf[i][1]) / 2), 0);
  expect(area / mean).toBeCloseTo(1, 2);
});

describe("the coarse lattice is within 1e-3 of the exact distribution", () => {
  test.each([
    ["heavy tails", degreeHistograms(heavyTailedGraph(40_000, [200, 2000, 3000], 3))],
    [
      "a few sums of very many terms",
      {
        resource: [
          [900, 1],
          [5000, 2],
        ],
        user: [[1, 9]],
        tag: [
          [1, 50],
          [3, 30],
          [40, 4],
        ],
      },
    ],
    [
      "spikes at hubs",
      {
        resource: [
          [1, 8],
          [2, 3],
          [5, 1],
        ],
        user: [
          [1, 9],
          [4, 1],
        ],
        tag: [
          [2, 9000],
          [9001, 1],
          [33_333, 1],
        ],
      },
    ],
    ["one spike of many terms", { resource: [[3000, 1]], user: [[4, 1]], tag: [[30, 1]] }],
    [
      "a comb",
      {
        resource: [[400, 1]],
        user: [[1, 1]],
        tag: [
          [1, 300],
          [301, 1],
        ],
      },
    ],
  ])("%s", (_, degrees) => {
    const compound = projectionFunction(degrees, VIA_BOTH);
    const exact = runningSums(coefficients(compound, 2 ** 18));
    const coarse = compoundCdf(compound, 2 ** 13).filter(([k]) => k >= 2 ** 13 && k < 2 ** 18);
    expect(coarse.length).toBeGreaterThan(20);
    expect(Math.max(...coarse.map(([k, p]) => Math.abs(p - exact[k])))).toBeLessThan(1e-3);
  });
});

test.each([5000, 300_000])("one hub of %i resources agrees with the formula", (size) => {
  const degrees = { resource: [[1, size]], tag: [[size, 1]] };
  const { cdf } = predictProjection(degrees, VIA_TAG);
  expect(largestGap(observedCurve([[size - 1, size]]), predictedCurve(cdf)).distance).toBeLessThan(
    1e-3,
  );
  expect(
    largestGap(observedCurve([[size / 2, size]]), predictedCurve(cdf)).distance,
  ).toBeGreaterThan(0.99);
});
