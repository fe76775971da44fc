import { expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.ts";
import { degreeHistograms } from "../../src/hypergraph/degrees.ts";
import { ruleOfThumb } from "../../src/judge/rules/projection.ts";
import { predictFiniteSize } from "../../src/predict/finite-size.ts";
import { againstShuffles } from "../support/ensemble.js";
import { EDGE_CASES, graphOf, heavyTailedGraph, range } from "../support/graphs.js";

test.each([
  ["nearly Poisson", 12_000, [2000, 4000, 1200], 1e6, 10],
  ["heavy-tailed", 20_000, [1500, 9000, 3000], 8, 10],
  ["with large hubs", 8000, [3000, 200_000, 5000], 0.7, 100],
])(
  "it is within KS 0.03 of exactly projected shuffles: %s",
  (_, taggings, sizes, offset, shuffles) => {
    const graph = heavyTailedGraph(taggings, sizes, offset);
    expect(Math.min(...Object.values(graph.counts))).toBeGreaterThanOrEqual(1000);
    const results = againstShuffles(graph, shuffles);
    for (const { spec, pooled } of results) expect(pooled, JSON.stringify(spec)).toBeLessThan(0.03);
  },
);

test("so it is where a few users leave each resource only a few non-neighbours", () => {
  // A resource without user 0 misses only the 0.6 resources, on average, that have no other user.
  const { graph } = graphOf(range(3000, (i) => [i < 255 ? 0 : 1, i % 1000, 0]));
  expect(againstShuffles(graph, 1000)[3].pooled).toBeLessThan(0.03);
});

test.each([
  ["small", 300, [25, 200, 80], 2],
  ["a few users", 3000, [12, 20_000, 900], 3],
  ["one dominant user", 3000, [400, 5000, 900], 0.05],
])("random data rarely passes the chance level: %s", (_, taggings, sizes, offset) => {
  const results = againstShuffles(heavyTailedGraph(taggings, sizes, offset), 60);
  for (const { spec, degrees, each } of results) {
    const above = each.filter((distance) => distance > ruleOfThumb(degrees, spec));
    expect(above.length, JSON.stringify(spec)).toBeLessThanOrEqual(3);
  }
});

test.each([
  ["one tagging", [0, 0, 0]],
  ["all degrees 1", [0, 0, 0]],
  ["one hub", [0, 69, 69]],
])("where every shuffle is alike it is exact: %s", (name, means) => {
  const degrees = degreeHistograms(graphOf(EDGE_CASES[name]).graph);
  const predictions = predictFiniteSize(degrees, "resource", seededRandom(1));
  expect(predictions.map(({ mean }) => mean)).toEqual(means);
});
