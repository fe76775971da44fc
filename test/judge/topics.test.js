// The test of topics on people whom the division has not seen.
import fc from "fast-check";
import { expect, test } from "vitest";
import { behaviour } from "../../scripts/calibration/behaviour.mjs";
import { topicsIn } from "../../scripts/calibration/topics.mjs";
import { seededRandom } from "../../src/base/random.ts";
import { judgeTopics } from "../../src/judge/rules/topics.ts";
import { halvesOf } from "../../src/measure/communities/halves.ts";
import { scoresOf } from "../../src/measure/communities/scores.ts";
import { tagPairs } from "../../src/measure/communities/tag-pairs.ts";
import { graphOf, range, someTriples } from "../support/graphs.js";
import { fromPosts } from "../support/topics.js";

test("the halves share no resource, and no user unless there is only one", () => {
  fc.assert(
    fc.property(someTriples, fc.nat(), (triples, seed) => {
      const { graph } = graphOf(triples);
      const [one, other] = halvesOf(graph, seededRandom(seed)).map(({ origin }) => origin);
      for (const kind of graph.counts.user > 1 ? ["user", "resource"] : ["resource"])
        expect(one[kind].filter((vertex) => other[kind].includes(vertex))).toHaveLength(0);
      expect(one.resource.length + other.resource.length).toBe(graph.counts.resource);
    }),
    { numRuns: 60 },
  );
});

test("a pair weighs the square root of its resources' 1/(k − 1)", () => {
  const { graph } = fromPosts(["ann r1 a b c", "bob r1 a", "cy r2 a b", "di r3 c"]);
  const { first, second, weights } = tagPairs(graph, seededRandom(1));
  expect([...first].map((tag, i) => [tag, second[i], weights[i] ** 2])).toEqual([
    [0, 1, expect.closeTo(1.5, 5)],
    [0, 2, expect.closeTo(0.5, 5)],
    [1, 2, expect.closeTo(0.5, 5)],
  ]);
});

test("a resource with 2,400 tags gives 100 lots of 276 pairs", () => {
  const { graph } = graphOf(range(2400, (tag) => [0, 0, tag]));
  expect(tagPairs(graph, seededRandom(1)).weights).toHaveLength(27_600);
});

// The pairs 0-1 and 2-3 lie within the groups, and do so in one shuffle of three.
test("a score is booked to the topics of a pair's tags, and shuffles stay within bands", () => {
  const pairs = { first: [0, 2], second: [1, 3], weights: [2, 4] };
  const trialWith = (...bands) => ({
    pairs,
    origin: Int32Array.of(0, 1, 2, 3),
    groups: Int32Array.of(7, 7, 8, 8),
    bands: Int32Array.from(bands),
  });
  const trials = range(50, () => trialWith(5, 5, 5, 5));
  expect(scoresOf(trials, Int32Array.of(0, 0, 0, 1), 1)).toEqual(
    [4, 2].map((observed) => ({
      observed,
      own: observed - 2,
      expected: expect.closeTo(observed / 3, 1),
      deviation: expect.closeTo((observed * Math.SQRT2) / 3, 1),
    })),
  );
  expect(scoresOf([trialWith(5, 5, 6, 6)], new Int32Array(4), 1)).toEqual([
    { observed: 6, own: 6, expected: 6, deviation: 0 },
  ]);
});

// With 99 degrees of freedom, t exceeds 1 with p = 0.16, 2 with 0.024, and 2.5 with 0.007.
test.each([
  ["far above chance", [300, 100, 10], { ratio: 3, p: 1e-9, verdict: "found" }],
  ["just above it", [125, 100, 10], { ratio: 1.25, p: 0.007, verdict: "found" }],
  ["within it", [120, 100, 10], { ratio: 1.2, p: 0.024, verdict: "none" }],
  ["a sure trifle", [105, 100, 0.1], { ratio: 1.05, p: 1e-9, verdict: "none" }],
  ["too blurred to show 1.5", [125, 100, 25], { ratio: 1.25, p: 0.16, verdict: "undecided" }],
  ["two pairs", [2, 0.1, 0.2], { ratio: null, p: null, verdict: "undecided" }],
  ["nothing to shuffle", [50, 50, 0], { ratio: null, p: null, verdict: "undecided" }],
])("the verdict on a score that is %s", (_, [observed, expected, deviation], evidence) => {
  expect(judgeTopics({ observed, own: observed, expected, deviation })).toEqual(evidence);
});

test("a topic whose tags keep company mostly with other topics' is a leftover", () => {
  const verdictWith = (own) =>
    judgeTopics({ observed: 300, own, expected: 100, deviation: 10 }).verdict;
  expect([99, 101].map(verdictWith)).toEqual(["none", "found"]);
});

test("one user's albums are no topics, but their planted topics are", async () => {
  const site = { users: 1, oneOwner: true, postsPerSitting: 4, taggings: 4000 };
  expect((await topicsIn(behaviour(site))).evidence.verdict).toBe("none");
  expect((await topicsIn(behaviour({ ...site, topics: 8 }))).evidence.verdict).toBe("found");
});

test("a group that one person's filing makes is not confirmed beside real topics", async () => {
  const filing = range(400, (i) => ({
    user: "filer",
    resource: `f${i >> 1}`,
    tag: `shelf${i % 7}`,
  }));
  const { ofTopics, topicOf } = await topicsIn([...behaviour({ topics: 4 }), ...filing]);
  const verdictFor = (tag) => ofTopics[topicOf.tag.get(tag)].verdict;
  expect(["t0-0", "t3-0", "shelf0"].map(verdictFor)).toEqual(["found", "found", "undecided"]);
});
