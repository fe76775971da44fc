// The arithmetic between the tasks' results and the report, on inputs small enough to do by hand.
import { describe, expect, test } from "vitest";
import { divideGaps } from "../../src/analyses/attribute/parts.ts";
import { standingsOf } from "../../src/analyses/departures/standings.ts";
import { ensembleOf } from "../../src/analyses/ensemble/p-values.ts";
import { chanceSummary } from "../../src/judge/rules/verdict.ts";
import { compareProjection } from "../../src/judge/variant.ts";
import { range } from "../support/graphs.js";
import { byDegree, distances, variantWith } from "../support/handmade.js";

const near = (value) => expect.closeTo(value, 12);
const SPEC = { onto: "user", via: ["resource"] };

describe("a projection's verdicts", () => {
  // Of 10,000 taggings by 625 users, the largest resource has 400. The chance level is the root of
  // (2/√625)² + (1.5 × 400/10,000)² = 0.08² + 0.06², which is 0.1.
  const degreesWith = (users, hub) => ({
    user: byDegree({ [10_000 / users]: users }),
    resource: byDegree({ 1: 10_000 - hub, [hub]: 1 }),
    tag: byDegree({ 10000: 1 }),
  });
  /** Every degree is 0 or 1, so a KS distance is the difference of two shares of degree 0. */
  const compared = ({ observed, finiteSize, theory, sample }, degrees = degreesWith(625, 400)) =>
    compareProjection(
      {
        ...SPEC,
        observed: { histogram: byDegree({ 0: 100 * observed, 1: 100 - 100 * observed }), sample },
        finiteSize: { cdf: byDegree({ 0: finiteSize, 1: 1 }) },
        theory: { cdf: byDegree({ 0: theory, 1: 1 }) },
      },
      degrees,
    );

  test("the formula applies where it is near chance, wherever the data is", () => {
    expect(compared({ observed: 0.75, finiteSize: 0.25, theory: 0.34 })).toMatchObject({
      ks: {
        observedFiniteSize: near(0.5),
        observedTheory: near(0.41),
        theoryFiniteSize: near(0.09),
      },
      verdict: "departs",
      formulaApplies: true,
    });
    expect(compared({ observed: 0.25, finiteSize: 0.2, theory: 0.31 })).toMatchObject({
      ks: { observedTheory: near(0.06), theoryFiniteSize: near(0.11) },
      verdict: "chance",
      formulaApplies: false,
    });
  });

  test.each([
    [10_000, 1, 0.05], // about 0.02, and so the floor
    [625, 400, 0.1],
  ])("%i users and a hub of %i have a chance level of %f", (users, hub, level) => {
    const shares = { observed: 0.5, finiteSize: 0.5, theory: 0.5 };
    expect(compared(shares, degreesWith(users, hub)).chanceLevel).toEqual(near(level));
  });

  test.each([
    // The distance is 0.12 and the level 0.1. Above a level of 0.15, one cannot tell.
    [0, 0.1, "departs"],
    [0.03, 0.13, "chance"],
    [0.06, 0.16, "undecided"],
  ])("a sample's band of %f raises the level to %f: %s", (band, level, verdict) => {
    expect(
      compared({ observed: 0.5, finiteSize: 0.38, theory: 0.38, sample: { band } }),
    ).toMatchObject({ chanceLevel: near(level), verdict });
  });
});

test("a period's distance is the mean of all nine, unless most are undecided", () => {
  const period = (undecided) =>
    range(9, (i) => ({
      distance: (i + 1) / 10,
      verdict: i < undecided ? "undecided" : i < 7 ? "chance" : "departs",
    }));
  // (0.1 + 0.2 + … + 0.9) / 9 = 4.5 / 9.
  expect(chanceSummary(period(4))).toEqual({ distance: near(0.5), departing: 2 });
  expect(chanceSummary(period(5))).toEqual({ distance: null, departing: 2 });
});

test("a vertex's score is in standard deviations, but at least in neighbours or 5% of chance", () => {
  // A degree, the neighbours that chance gives for it, and their standard deviation.
  const chance = [
    [1, 3, 0.25],
    [4, 20, 4],
    [90, 400, 2],
  ];
  const { of } = standingsOf(SPEC, Int32Array.of(4, 1, 90), Int32Array.of(8, 5, 300), chance);
  expect(range(3, of)).toEqual([
    { neighbours: 8, expected: 20, score: -3 }, // (8 − 20) / 4
    { neighbours: 5, expected: 3, score: 2 }, // (5 − 3) / 1
    { neighbours: 300, expected: 400, score: -5 }, // (300 − 400) / (0.05 × 400)
  ]);
});

test("each sort of multiple tagging gets the mean of going first and going second", () => {
  const after = (oneTag, oneResource, both) => ({
    "user-resource": [oneTag],
    "user-tag": [oneResource],
    paper: [both],
  });
  const raw = [{ ...SPEC, ...distances(0.8, 0.9) }];
  const seeds = [after(0.3, 0.4, 0.1), after(0.3, 0.4, 0.06)];
  const [{ gap, parts, range: overSeeds, verdict }] = divideGaps(
    raw,
    [1, 2],
    seeds,
    [{ verdict: "chance" }],
    { projections: [{ steps: {} }] },
  ).projections;
  expect({ gap, parts, verdict }).toEqual({
    gap: 0.9,
    parts: {
      finiteSize: near(0.1), // 0.9 − 0.8
      manyTags: near(0.4), // first 0.8 − 0.3, second 0.4 − 0.1
      manyResources: near(0.3), // first 0.8 − 0.4, second 0.3 − 0.1
      remainder: 0.1,
    },
    verdict: "chance",
  });
  // By the second seed, going second takes away 0.04 more, of which the mean has half.
  expect(overSeeds.manyTags).toEqual([near(0.4), near(0.42)]);
  expect(overSeeds.remainder).toEqual([0.06, 0.1]);
});

test("shuffles test a distance on one side, and a component's size on both", () => {
  const variant = variantWith({ "users via resource": distances(0.075, 0.15) });
  // Nine shuffles, at distances 0.01 to 0.09 and 0.1 to 0.9, with components of 224 to 232 vertices.
  const projections = range(9, (i) =>
    range(9, () => ({ toFiniteSize: (i + 1) / 100, toTheory: (i + 1) / 10, quantiles: [i] })),
  );
  const largest = range(9, (i) => range(4, () => 224 + i));
  const ensemble = ensembleOf(variant, projections, largest, "degrees");
  // Two shuffles are beyond 0.075 and eight beyond 0.15. With the data, that is 3 and 9 of 10.
  expect(ensemble.projections[0].ks).toMatchObject({
    observedFiniteSize: { p: 0.3, mean: near(0.05) },
    observedTheory: { p: 0.9, mean: near(0.5) },
  });
  expect(ensemble.components.map(({ largest: { observed, p } }) => [observed, p])).toEqual([
    [233, 0.2], // above all nine: 2 × 1/10
    [225, 0.6], // two are as small: 2 × 3/10
    [18, 0.2], // below all nine
    [180, 0.2],
  ]);
});
