// Chance levels and the ladder, from made-up draws whose figures are worked out by hand.
import { describe, expect, test } from "vitest";
import { calibrated } from "../../src/judge/calibration.ts";
import { habitsLadder, topicsLadder } from "../../src/judge/ladder.ts";
import { betweenOf, judgeRepeats } from "../../src/judge/rules/between.ts";
import { judge } from "../../src/judge/rules/projection.ts";
import { compareProjection } from "../../src/judge/variant.ts";
import { range } from "../support/graphs.js";
import { byDegree, departing, variantWith } from "../support/handmade.js";

const SPEC = { onto: "resource", via: ["tag"] };
/** 10,000 resources give noise of 2/100. A hub with 1% of the taggings gives 0.015. Together 0.025. */
const LARGE = {
  user: byDegree({ 10: 1000 }),
  resource: byDegree({ 1: 10_000 }),
  tag: byDegree({ 100: 100 }),
};
const levelOf = (draws, degrees = LARGE) => judge(0, draws, degrees, SPEC, "raw").chanceLevel;

describe("a chance level", () => {
  test("is Student's bound on the roots of nine draws", () => {
    // The roots are 0.2 four times, 0.3 four times and 0.25: a mean of 0.25 and a deviation of 0.05.
    // 0.25 + 4.501 × 0.05 × √(10/9) = 0.487224, whose square is 0.237387.
    expect(levelOf([...range(4, () => 0.04), ...range(4, () => 0.09), 0.0625])).toBeCloseTo(
      0.237387,
      5,
    );
  });

  test("is Student's bound for any other number of draws from five on", () => {
    // The roots are 0.2 twice, 0.3 twice and 0.25: again a mean of 0.25 and a deviation of 0.05.
    // 0.25 + 7.173 × 0.05 × √(6/5) = 0.642881, whose square is 0.413296.
    expect(levelOf([0.04, 0.04, 0.09, 0.09, 0.0625])).toBeCloseTo(0.413296, 5);
    // Four give their mean, plus the rule of thumb.
    expect(levelOf([0.04, 0.04, 0.09, 0.09])).toBeCloseTo(0.09, 12);
  });

  test("is never below 0.05, nor below a draw", () => {
    expect(levelOf(range(19, () => 0.01))).toBe(0.05);
    // The roots have a mean of 0.0316 and a deviation of 0.138, so Student's bound is only 0.29.
    expect(levelOf([...range(18, () => 0), 0.36])).toBe(0.36);
  });

  test("from two draws is their mean, plus the rule of thumb for noise", () => {
    expect(levelOf([0.07, 0.09])).toBeCloseTo(0.105, 12);
  });

  test("stays at the rule of thumb where few vertices make all draws alike", () => {
    const few = { ...LARGE, resource: byDegree({ 400: 25 }) };
    // √((2/5)² + 0.015²).
    expect(
      levelOf(
        range(19, () => 0),
        few,
      ),
    ).toBeCloseTo(0.40028, 5);
  });
});

describe("a verdict", () => {
  const wide = range(19, () => 0.2);
  const on = (distance, draws, degrees = LARGE, variant = "raw", spec = SPEC) => {
    const { verdict, cause } = judge(distance, draws, degrees, spec, variant);
    return cause ?? verdict;
  };

  test("departs only beyond the level, and is open where the level is above 0.15", () => {
    const narrow = range(19, () => 0.1);
    expect([on(0.09, narrow), on(0.11, narrow), on(0.21, wide)]).toEqual([
      "chance",
      "departs",
      "departs",
    ]);
    expect(judge(0.1, wide, LARGE, SPEC, "raw").verdict).toBe("undecided");
  });

  test("that is open names its cause", () => {
    const alone = { ...LARGE, user: byDegree({ 10000: 1 }) };
    expect([
      on(0.1, wide, { ...LARGE, resource: byDegree({ 100: 100 }) }),
      on(0.1, wide, { ...LARGE, tag: byDegree({ 100: 80, 2000: 1 }) }),
      on(0, wide, alone, "raw", { onto: "resource", via: ["user"] }),
      on(0.1, wide, LARGE, "pruned"),
      on(0.1, [], LARGE, "pruned"),
      on(0.1, [], LARGE, "raw"),
    ]).toEqual(["fewVertices", "hub", "oneUser", "pruning", "noDraws", "departs"]);
  });
});

const draw = (histogram, largest = 0.9) => ({
  histograms: range(9, () => byDegree(histogram)),
  largest: range(4, () => largest),
  repeated: 0.1,
  moved: { resource: 0.5, tag: 0.75 },
});

const ladderOf = (raw, ...rest) => habitsLadder({ raw, repeated: 0.3 }, ...rest);

describe("a projection that was sampled", () => {
  // The data is 0.06 from each curve, which is beyond the least level of 0.05.
  const observed = { histogram: byDegree({ 1: 56, 2: 44 }) };
  const curve = { mean: 1.5, cdf: byDegree({ 0: 0, 1: 0.5, 2: 1 }) };
  const draws = range(19, () => draw({ 1: 50, 2: 50 }));
  const verdictsWith = (sample) => {
    const distributions = {
      ...SPEC,
      observed: { ...observed, sample },
      theory: curve,
      finiteSize: curve,
    };
    const byThumb = compareProjection(distributions, LARGE);
    const raw = calibrated(
      { ...variantWith(), degrees: LARGE, projections: [byThumb] },
      "raw",
      draws,
    );
    const ladder = ladderOf(raw, { habits: draws, agreement: draws }, [curve]);
    return [byThumb, raw.projections[0], ladder.projections[0]].map(({ chanceLevel, verdict }) => [
      chanceLevel,
      verdict,
    ]);
  };

  test("has its margin added to the level: without draws, with them, and on the ladder", () => {
    expect(verdictsWith(undefined)).toEqual(range(3, () => [0.05, "departs"]));
    expect(verdictsWith({ band: 0.02 })).toEqual(
      range(3, () => [expect.closeTo(0.07, 12), "chance"]),
    );
  });
});

test("a largest component departs on either side of its draws", () => {
  // The data has (45 + 150 + 38) / 290 = 80% in it. The least level for 290 vertices is 2/√290 = 0.117.
  const shareAgainst = (largest) =>
    calibrated(
      variantWith(),
      "raw",
      range(19, () => draw({ 1: 1 }, largest)),
    ).components[0].share;
  expect([0.68, 0.7, 0.91, 0.93].map((each) => shareAgainst(each).verdict)).toEqual([
    "departs",
    "chance",
    "chance",
    "departs",
  ]);
  expect(shareAgainst(0.7).observed).toBe(233 / 290);
});

describe("the ladder", () => {
  // In every projection, the data has 60%, 80% and 100% of its vertices at degrees up to 1, 2 and 5.
  const names = variantWith().projections.map(
    ({ onto, via }) => `${onto}s via ${via.join(" and ")}`,
  );
  const raw = {
    ...variantWith(Object.fromEntries(names.map((name) => [name, departing(0.8, 0.9)]))),
    degrees: LARGE,
  };
  const draws = {
    // Pooled, 40% are at degree 1. Each of the two is 0.04 from the other.
    habits: [draw({ 1: 19, 2: 21, 5: 10 }), draw({ 1: 21, 2: 19, 5: 10 })],
    agreement: [draw({ 1: 28, 2: 12, 5: 10 }), draw({ 1: 28, 2: 12, 5: 10 })],
  };
  const predicted = range(9, () => ({ mean: 1, cdf: byDegree({ 0: 0, 1: 0.3, 2: 0.8, 5: 1 }) }));
  const near = (values) =>
    Object.fromEntries(
      Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, 9)]),
    );

  test("divides the gap among its rungs", () => {
    const { explained, projections, moved } = ladderOf(raw, draws, predicted);
    // 1 − 0.2/0.8.
    expect({ explained, ...moved }).toEqual(near({ explained: 0.75, resource: 0.5, tag: 0.75 }));
    expect(projections[4]).toMatchObject({
      ...near({ ks: 0.2, noise: 0.04, mean: 2.2 }),
      verdict: "departs",
      agreement: near({ ks: 0.04 }),
      distinctPartners: near({ ks: 0.3 }),
      steps: near({ finiteSize: 0.1, multipleTagging: 0.6, agreement: 0.16, remainder: 0.04 }),
    });
    expect(projections.map(({ agreement }) => agreement !== undefined)).toEqual(
      range(9, (i) => i === 4 || i === 7),
    );
    expect(projections[3].steps).toMatchObject(near({ agreement: 0, remainder: 0.2 }));
  });

  test("credits agreement only where the habits leave a departure, and it comes closer", () => {
    const stepsWith = (habits, agreement) =>
      ladderOf(raw, { habits: [habits, habits], agreement: [agreement, agreement] }, predicted)
        .projections[4].steps;
    const [same, close, far] = [30, 28, 10].map((ones) => draw({ 1: ones, 2: 40 - ones, 5: 10 }));
    // The habits are 0.04 from the data, which is as chance. Agreement would take that to 0.
    expect(stepsWith(close, same)).toMatchObject(near({ agreement: 0, remainder: 0.04 }));
    expect(stepsWith(far, same)).toMatchObject(near({ agreement: 0.4, remainder: 0 }));
    expect(stepsWith(draws.habits[0], far)).toMatchObject(near({ agreement: 0, remainder: 0.22 }));
  });

  test("goes on to the topics, and leaves agreement out", () => {
    // The topics have 55% at degree 1, and the shuffled ones 42%.
    const within = { ...draw({ 1: 55, 2: 25, 5: 20 }), repeated: 0.29 };
    const { explained, repeats, projections } = topicsLadder(
      { raw, repeated: 0.3 },
      { habits: draws.habits, topics: [within, within] },
      [draw({ 1: 21, 2: 19, 5: 10 })],
    );
    expect(explained).toBeCloseTo(1 - 0.05 / 0.8, 9);
    expect(repeats).toEqual({ observed: 0.3, mean: 0.29, excess: "none" });
    expect(projections[4]).toMatchObject(near({ ks: 0.05, shuffled: 0.18 }));
    expect(projections[4].steps).toEqual(
      near({ finiteSize: 0.1, multipleTagging: 0.6, topics: 0.15, remainder: 0.05 }),
    );
  });

  test("gives no share where nothing departs, or nothing could move", () => {
    expect(ladderOf(variantWith(), draws, predicted).explained).toBeNull();
    const copy = { ...draw({ 1: 30, 2: 10, 5: 10 }), moved: { resource: 0.1, tag: 0.1 } };
    const { explained, projections } = ladderOf(raw, { ...draws, habits: [copy, copy] }, predicted);
    expect([explained, projections[4].verdict, projections[4].cause]).toEqual([
      null,
      "undecided",
      "littleMoved",
    ]);
  });
});

describe("agreement", () => {
  const MOVED = { resource: 0.8, tag: 0.8 };
  /** Nine draws with this mean and standard deviation. Student's bound is 4.74 deviations. */
  const around = (mean, deviation) => range(9, (i) => mean + deviation * Math.sign(i - 4));

  test.each([
    ["2 points more", 0.071, around(0.05, 0.001), "found"],
    ["less than 2 points", 0.069, around(0.05, 0.001), "none"],
    ["a fifth more", 0.361, around(0.3, 0.001), "found"],
    ["less than a fifth", 0.359, around(0.3, 0.001), "none"],
    ["fewer than the draws", 0.1, around(0.3, 0.001), "none"],
    ["beyond draws that vary", 0.146, around(0.05, 0.02), "found"],
    ["within draws that vary", 0.144, around(0.05, 0.02), "undecided"],
    ["no repeat at all", 0, around(0.05, 0.02), "none"],
    // Two draws have no spread, so 2 / √2500 = 0.04 stands in.
    ["beyond two draws", 0.091, [0.05, 0.05], "found"],
    ["within two draws", 0.089, [0.05, 0.05], "none"],
  ])("%s", (_, observed, ofDraws, excess) => {
    expect(judgeRepeats(observed, ofDraws, MOVED, 2500).excess).toBe(excess);
  });

  test("is not ruled out by draws that are nearly the data", () => {
    const stuck = { resource: 0.1, tag: 0.1 };
    expect(judgeRepeats(0.3, around(0.3, 0), stuck, 2500).excess).toBe("undecided");
  });

  test("is not claimed while topics could be behind it", () => {
    const claims = ["found", "none", "undecided"].map((topics) =>
      betweenOf(topics, { excess: "found" }),
    );
    expect(claims.map(({ agreement }) => agreement)).toEqual(["found", "found", "undecided"]);
  });
});
