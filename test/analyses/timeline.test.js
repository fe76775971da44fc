import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { randomSet } from "../../scripts/calibration/random-sets.mjs";
import {
  datedPosts,
  timelineOfRows,
  withDays,
  withRandomYears,
} from "../../scripts/calibration/timeline-changes.mjs";
import { basisOf, chanceDraws } from "../../src/analyses/chance/draws.ts";
import { conclusionOf } from "../../src/analyses/timeline/change-words.ts";
import { dealByVolume } from "../../src/analyses/timeline/deal.ts";
import { periodDistance } from "../../src/analyses/timeline/distance.ts";
import { largestPost, postStarts, postsOf } from "../../src/analyses/timeline/posts.ts";
import { prunedCount } from "../../src/analyses/timeline/pruned-count.ts";
import { describe as inWords } from "../../src/analyses/timeline/terminal.ts";
import { gapsOf } from "../../src/analyses/timeline/words.ts";
import { pairHash } from "../../src/base/hash.ts";
import { seededRandom } from "../../src/base/random.ts";
import { degreeHistograms } from "../../src/hypergraph/degrees.ts";
import { KINDS, PROJECTIONS } from "../../src/hypergraph/kinds.ts";
import { timeline } from "../../src/index.ts";
import { testChange } from "../../src/judge/rules/change.ts";
import { allowanceFor } from "../../src/judge/rules/period.ts";
import { judge } from "../../src/judge/rules/projection.ts";
import { chanceSummary } from "../../src/judge/rules/verdict.ts";
import { ksDistance } from "../../src/judge/statistics/ks-distance.ts";
import { measureProjection } from "../../src/measure/projection/projection.ts";
import { predictFiniteSize } from "../../src/predict/finite-size.ts";
import { pruneMultipleTagging } from "../../src/prune/prune.ts";
import { DEFAULT_PRUNING, PRUNE_RULES } from "../../src/prune/rules.ts";
import { load } from "../support/files.js";
import { graphOf, range, someTriples, withEdgeCases } from "../support/graphs.js";
import { furtherResults } from "../support/handmade.js";

const stored = async (rows) =>
  (await load(`user,resource,tag,time\n${rows.map((row) => `${row}\n`).join("")}`)).store;
const tally = (periodOf, periods) => range(periods, (p) => periodOf.filter((q) => q === p).length);

describe("by hand", () => {
  const ROWS = [
    ["ann", "r1", "a", "2020-03-01"],
    ["ann", "r1", "b", "2020-03-01"],
    ["bob", "r2", "a", "2021-03-01"],
    ["bob", "r2", "c", "2021-03-01"],
    ["cy", "r3", "d", "2021-03-01"],
    ["cy", "r3", "e", "2021-03-01"],
    ["dee", "r4", "undated", ""],
  ];

  test("the vocabulary grows, and three posts of two tags are dealt whole", async () => {
    const result = await timeline(await stored(ROWS), { by: "year", threads: 1 });
    const [first, second] = result.periods;
    expect(result.undated).toBe(1);
    expect([first.newTags, first.tagsSoFar, second.newTags, second.tagsSoFar]).toEqual([
      2, 2, 3, 5,
    ]);
    const always = (value) => ({ mean: value, low: value, high: value });
    expect(first.volumeAlone).toEqual({
      multipleTagging: always(0.5),
      giantShare: always(1),
      newTags: always(2),
      tagsSoFar: always(2),
      raw: null,
      pruned: null,
    });
    // Two posts are connected only if they are Ann's and Bob's, which is one deal in three.
    expect(second.volumeAlone.giantShare).toEqual({
      mean: expect.closeTo(2 / 3, 1),
      low: 0.5,
      high: 1,
    });
    expect(result.change).toMatchObject({ verdict: "undecided", p: null, withDistances: 0 });
    expect(conclusionOf(result)).toBe(
      "One cannot tell whether tagging changed, because fewer than two years have 30 posts or more.",
    );
    expect(gapsOf(result)).toEqual([
      "A dash means that one cannot tell: in 2020, because there is only one user; in 2021, because there are too few vertices.",
      "This leaves out 1 tagging without a time.",
    ]);
  });

  test("one period has no baseline", async () => {
    const result = await timeline(await stored(ROWS.slice(2)), { threads: 1 });
    expect([result.change, result.periods[0].volumeAlone]).toEqual([null, null]);
    expect(inWords(result)).not.toContain("volume");
    expect(inWords(result)).toMatch(/fall into one month, so there is no change to see\.$/);
  });

  test("a missing distance is explained", () => {
    const made = furtherResults().timeline;
    expect(gapsOf(made)).toEqual([
      "A dash means that one cannot tell: in 2020 (pruned), because one hub holds too many of the taggings.",
    ]);
  });

  const figures = (multipleTagging) => ({ multipleTagging, giantShare: 1, newTags: 9 });
  const permuted = range(39, (i) => [figures(0.5 + i / 1000), figures(0.7), figures(0.7)]);
  const tested = (values, posts = [30, 30, 30]) =>
    testChange(
      values.map((value, index) => ({ period: `P${index}`, ...figures(value) })),
      permuted,
      posts,
    );

  test("p is the data's rank among 39 permutations from 0.500 to 0.538", () => {
    // The mean of all 40 is 0.5195. Only 0.500, 0.501 and 0.538 lie further from it.
    expect(tested([0.5375, 0.7, 0.7])).toEqual({ verdict: "volume", p: 4 / 40, beyondVolume: [] });
    expect(tested([0.4, 0.7, 0.9])).toEqual({
      verdict: "changed",
      p: 1 / 40,
      beyondVolume: ["P2", "P0"].map((period) => ({ period, figure: "multipleTagging" })),
    });
  });

  test("neither a trifle nor a period of 29 posts is a change", () => {
    expect(tested([0.519, 0.701, 0.7]).verdict).toBe("volume");
    expect(tested([0.519, 0.7, 0.9], [30, 30, 29]).verdict).toBe("volume");
    expect(tested([0.4, 0.7, 0.9], [30, 29, 29]).verdict).toBe("undecided");
  });

  test("40 periods widen the noise by √(1 + 3.689 / 8)", () => {
    expect([allowanceFor(1), allowanceFor(40)]).toEqual([0, expect.closeTo(0.2088, 3)]);
  });
});

describe("posts", () => {
  async function postsIn(rows) {
    const { graph, keys } = graphOf(rows);
    const periodOf = Int32Array.from(rows, (row) => row[3]);
    const posts = await postsOf(graph, { periodOf, dayOf: periodOf }, tally(periodOf, 2), {});
    const starts = postStarts(posts.graph);
    const tags = [...posts.graph.columns.tag].map((tag) => keys.tag[tag]);
    const texts = range(starts.length - 1, (i) => tags.slice(starts[i], starts[i + 1]).join(""));
    return { unit: posts.unit, perPeriod: posts.perPeriod, posts: texts.sort() };
  }
  const post = (user, tags, periods) => [...tags].map((tag, i) => [user, "r", tag, +periods[i]]);

  test("one that spans two periods is a post in each", async () => {
    const rows = [post(1, "abcd", "0101"), post(2, "efg", "000"), post(3, "hij", "111")];
    expect(await postsIn(rows.flat())).toEqual({
      unit: "post",
      perPeriod: [2, 2],
      posts: ["ac", "bd", "efg", "hij"],
    });
  });

  test("the largest is one user's on one resource", () => {
    const rows = ["1ra", "2ra", "1sa", "1rb", "2rb", "1sb", "1rc", "2sa"];
    expect(largestPost(graphOf(rows).graph)).toBe(3);
  });

  test("taggings move alone if posts do not keep together", async () => {
    // Independent dates would spread 2 × 3/4 of these two posts, and both are spread.
    expect(await postsIn([post(1, "abc", "001"), post(2, "def", "011")].flat())).toEqual({
      unit: "tagging",
      perPeriod: [3, 3],
      posts: [..."abcdef"],
    });
  });

  test("a deal leaves no period empty", () => {
    const periods = fc.array(fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }), {
      minLength: 2,
    });
    fc.assert(
      fc.property(periods, fc.nat(), (lengths, seed) => {
        const sizes = lengths.map((each) => each.reduce((a, b) => a + b));
        const periodOf = dealByVolume(lengths.flat(), sizes, seededRandom(seed));
        expect(tally(periodOf, sizes.length)).not.toContain(0);
      }),
      { seed: 1 },
    );
  });

  test("a deal keeps the sizes, and gives each sitting the same chance", () => {
    const lengths = range(100, (i) => 1 + (i % 2) * 2);
    const random = seededRandom(1);
    const deals = range(2000, () => dealByVolume(lengths, [120, 30, 50], random));
    const sizesOf = (deal) =>
      tally(
        lengths.flatMap((length, i) => range(length, () => deal[i])),
        3,
      );
    expect(new Set(deals.map((deal) => String(sizesOf(deal))))).toEqual(new Set(["120,30,50"]));
    for (const sitting of [0, 1, 99]) {
      expect(deals.filter((deal) => deal[sitting] === 0).length / 2000).toBeCloseTo(0.6, 1);
    }
  });
});

test.each(PRUNE_RULES)("the quick count is what the rule %s keeps", (rule) => {
  const inOrder = (a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1);
  fc.assert(
    fc.property(someTriples, (triples) => {
      const { graph, keyHashes } = graphOf(triples.toSorted(inOrder));
      const preference = (user, tag) => pairHash(5, keyHashes.user, user, keyHashes.tag, tag);
      const pruned = pruneMultipleTagging(graph, keyHashes, { rule, seed: 5 }).graph;
      expect(prunedCount(graph, rule, preference)).toBe(pruned.counts.taggings);
    }),
    { ...withEdgeCases, seed: 1 },
  );
});

/** The nine raw distances with their verdicts, each from a prediction. */
async function plainDistances(graph, basis, run) {
  const degrees = degreeHistograms(graph);
  const draws = await chanceDraws(basis, "raw", run);
  const predicted = KINDS.flatMap((onto) =>
    predictFiniteSize(degrees, onto, seededRandom(basis.pruning.seed), "quick"),
  );
  return PROJECTIONS.map((spec, i) => {
    const distance = ksDistance(measureProjection(graph, spec).histogram, predicted[i]);
    const ofDraws = draws.map(({ histograms }) => ksDistance(histograms[i], predicted[i]));
    return { distance, ...judge(distance, ofDraws, degrees, spec, "raw") };
  });
}

test("sparing predictions changes no distance and no count", async () => {
  const types = [];
  const run = async ({ graph }, task, params) => {
    types.push(task.type);
    return task.perform(graph, params);
  };
  let spared = 0;
  for (const posts of [20, 60, 120, 250, 500, 1000]) {
    const { graph } = graphOf(datedPosts({ posts, years: 1, seed: posts }));
    const basis = basisOf(graph, DEFAULT_PRUNING, 2);
    const plain = chanceSummary(await plainDistances(graph, basis, run));
    types.length = 0;
    expect(await periodDistance(graph, "raw", basis, 1, run, {})).toMatchObject(plain);
    spared += 3 - types.filter((type) => type === "predictFiniteSize").length;
  }
  expect(spared).toBeGreaterThan(0);
});

describe("claims", () => {
  test("growing years raise multiple tagging, and that reads as volume alone", async () => {
    const result = await timelineOfRows(withDays(datedPosts({ posts: 3000, years: 3, seed: 1 })));
    const [first, , last] = result.periods;
    expect(last.multipleTagging - first.multipleTagging).toBeGreaterThan(0.04);
    for (const { multipleTagging, raw, volumeAlone } of result.periods) {
      expect(Math.abs(multipleTagging - volumeAlone.multipleTagging.mean)).toBeLessThan(0.03);
      expect(Math.abs(raw.distance - volumeAlone.raw.mean)).toBeLessThan(0.04);
    }
    expect(last.raw.departing).toBeGreaterThan(3);
    expect(conclusionOf(result)).toMatch(/^No change shows beyond volume/);
  });

  test.each([
    [{ tags: 3 }, "multipleTagging"],
    [{ fresh: 1 / 3 }, "newTags"],
  ])("later posts with %j change %s", async (late, figure) => {
    const { change } = await timelineOfRows(
      withDays(datedPosts({ posts: 1500, years: 2, seed: 1, late })),
    );
    expect([change.verdict, change.beyondVolume[0].figure]).toEqual(["changed", figure]);
  });

  test("a hub's huge post that lands in a small year is no departure", async () => {
    const { periods } = await timelineOfRows(
      withDays(withRandomYears(randomSet(10), { years: 10, seed: 11 })),
    );
    expect(periods.map(({ raw }) => raw.departing)).toEqual(range(10, () => 0));
  });

  test.each(["post", "tagging"])("a random date for each %s shows nothing", async (unit) => {
    for (const seed of [1, 2, 3]) {
      const rows = withRandomYears(randomSet(seed, 3000), { years: 3, unit, seed });
      const { change, periods } = await timelineOfRows(withDays(rows, unit));
      expect(change.verdict).toBe("volume");
      expect(periods.map(({ raw, pruned }) => raw.departing + pruned.departing)).toEqual([0, 0, 0]);
    }
  });
});

test("the seed decides the baseline, and the order of rows does not", async () => {
  const rows = withDays(datedPosts({ posts: 3000, years: 2, seed: 3 })).map(Object.values);
  const options = { by: "year", threads: 1 };
  const store = await stored(rows);
  const result = await timeline(store, options);
  expect(result.periods[1].volumeAlone.raw).not.toBeNull();
  expect(await timeline(await stored(rows.toReversed()), options)).toEqual(result);
  const { periods } = await timeline(store, { ...options, seed: 2 });
  expect(periods[0].volumeAlone.newTags).not.toEqual(result.periods[0].volumeAlone.newTags);
});

test("an abort stops the work on the main thread", async () => {
  const { graph } = graphOf([["u", "r", "t"]]);
  const signal = AbortSignal.abort(new Error("Stop."));
  const dates = { periodOf: Int32Array.of(0), dayOf: Int32Array.of(0) };
  await expect(postsOf(graph, dates, [1], { signal })).rejects.toThrow("Stop.");
});
