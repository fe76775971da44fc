import { expect, test } from "vitest";
import { variantOf } from "../../src/analyses/chance/variant.ts";
import { againstShuffles } from "../../src/analyses/ensemble/run.ts";
import { largestInShuffles, projectShuffles } from "../../src/analyses/ensemble/shuffles.ts";
import { perform } from "../../src/analyses/task-table.ts";
import { degreeHistograms } from "../../src/hypergraph/degrees.ts";
import { monteCarlo } from "../../src/inference/monte-carlo.ts";
import { seededRandom } from "../../src/random/random.ts";
import { snapshotOf } from "../../src/tasks/task.ts";
import { graphOf, heavyTailedGraph, range, shuffled } from "../support/graphs.js";
import { plantedTopics } from "../support/planted.js";

/** Runs tasks in this thread. One that sees only degrees is run once, as all the graphs share theirs. */
function ensembler(shuffles) {
  const known = new Map();
  const run = async ({ graph }, { type, perform }, task) => {
    if (type.startsWith("measure")) return perform(graph, task);
    const key = JSON.stringify([type, task]);
    if (!known.has(key)) known.set(key, perform(graph, task));
    return known.get(key);
  };
  return async (graph) => {
    const snapshot = snapshotOf(graph);
    return againstShuffles(snapshot, await variantOf(snapshot, 1, run), shuffles, 1, run);
  };
}

test("a p-value counts the data and ties, and two sides double it", () => {
  const shuffles = range(79, (i) => i + 1);
  expect(monteCarlo(100, shuffles, 1)).toEqual({
    observed: 100,
    mean: 40,
    low: 2,
    high: 78,
    p: 1 / 80,
  });
  expect([78, 0].map((observed) => monteCarlo(observed, shuffles, 1).p)).toEqual([3 / 80, 1]);
  expect([78, 0, 40].map((observed) => monteCarlo(observed, shuffles, 2).p)).toEqual([
    6 / 80,
    2 / 80,
    1,
  ]);
});

test("a shuffle is the same in whichever batch it is made", () => {
  const degrees = degreeHistograms(heavyTailedGraph(500, [300, 400, 300], 20));
  for (const measure of [
    largestInShuffles,
    (given, batch) => projectShuffles(given, "tag", batch),
  ]) {
    const all = measure(degrees, { seed: 1, from: 0, count: 4 });
    expect(measure(degrees, { seed: 1, from: 2, count: 2 })).toEqual(all.slice(2));
    expect(all[0]).not.toEqual(all[1]);
  }
});

test.each([
  ["nearly Poisson", [500, 700, 600], 1e6],
  ["heavy-tailed", [2000, 4000, 3000], 2],
])("on shuffled data, p-values are about uniform: %s", async (_, sizes, offset) => {
  const graph = heavyTailedGraph(800, sizes, offset);
  const ensembleOf = ensembler(199);
  const random = seededRandom(77);
  const ensembles = [];
  for (const _ of range(60)) ensembles.push(await ensembleOf(shuffled(graph, random)));
  const tests = {
    finiteSize: ensembles.flatMap(({ projections }) =>
      projections.map(({ ks }) => ks.observedFiniteSize),
    ),
    theory: ensembles.flatMap(({ projections }) => projections.map(({ ks }) => ks.observedTheory)),
    components: ensembles.flatMap(({ components }) => components.map(({ largest }) => largest)),
  };
  for (const [name, results] of Object.entries(tests)) {
    for (const [level, tolerance] of [
      [0.05, 0.035],
      [0.25, 0.08],
      [0.5, 0.09],
      [0.75, 0.09],
    ]) {
      const share = results.filter(({ p }) => p <= level).length / results.length;
      expect(Math.abs(share - level), `${name} at ${level}`).toBeLessThan(tolerance);
    }
  }
});

test("planted topics get the lowest p-value, and lie outside the band", async () => {
  const { graph } = graphOf(plantedTopics(4000));
  const { projections } = await ensembler(19)(graph);
  const { ks, band } = projections.find(
    ({ onto, via }) => onto === "resource" && String(via) === "tag",
  );
  expect(ks.observedFiniteSize.p).toBe(1 / 20);
  const { histogram } = await perform(graph, {
    type: "measureProjection",
    onto: "resource",
    via: ["tag"],
  });
  const degrees = histogram.flatMap(([degree, vertices]) => range(vertices, () => degree));
  const [share, low] = band[25];
  expect(degrees[Math.floor(share * degrees.length)]).toBeLessThan(low);
});
