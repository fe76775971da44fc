import { beforeAll, describe, expect, test } from "vitest";
import { basisOf } from "../../src/analyses/chance/draws.ts";
import { drawsTask } from "../../src/analyses/chance/draws-task.ts";
import { variantOf } from "../../src/analyses/chance/variant.ts";
import { againstShuffles } from "../../src/analyses/ensemble/run.ts";
import { perform } from "../../src/analyses/task-table.ts";
import { seededRandom } from "../../src/base/random.ts";
import { ensemble } from "../../src/index.ts";
import { monteCarlo } from "../../src/judge/statistics/monte-carlo.ts";
import { NULL_NAMES, nullModel } from "../../src/nulls/all.ts";
import { demoCsv } from "../../src/nulls/synthetic/demo.ts";
import { snapshotOf } from "../../src/tasks/task.ts";
import { csvOf, load } from "../support/files.js";
import { graphOf, heavyTailedGraph, range } from "../support/graphs.js";
import { plantedTopics } from "../support/planted.js";

/** Runs tasks in this thread. One that sees only degrees is run once, as all the graphs share theirs. */
function ensembler(shuffles) {
  const known = new Map();
  const run = async ({ graph }, { type, perform }, task) => {
    if (type.startsWith("measure") && task.null !== "degrees") return perform(graph, task);
    const key = JSON.stringify([type, task]);
    if (!known.has(key)) known.set(key, perform(graph, task));
    return known.get(key);
  };
  return async (graph) => {
    const snapshot = snapshotOf(graph);
    const basis = basisOf(graph, { rule: "paper", seed: 1 }, 19);
    return againstShuffles(
      basis,
      await variantOf(snapshot, 1, run),
      { variant: "raw", shuffles },
      run,
    );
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

test.each(NULL_NAMES)("a shuffle of %s is the same in whichever batch it is made", (name) => {
  const graph = heavyTailedGraph(500, [300, 400, 300], 20);
  const shuffles = (from, count) =>
    drawsTask
      .perform(graph, {
        null: name,
        series: "shuffles",
        seed: 1,
        from,
        count,
        raw: { distances: {} },
      })
      .map(({ raw }) => raw.distances);
  const all = shuffles(0, 4);
  expect(shuffles(2, 2)).toEqual(all.slice(2));
  expect(all[0].largest).not.toEqual(all[1].largest);
  expect(all[0].projections).not.toEqual(all[1].projections);
});

test.each([
  ["nearly Poisson", [500, 700, 600], 1e6],
  ["heavy-tailed", [2000, 4000, 3000], 2],
])("on shuffled data, p-values are about uniform: %s", async (_, sizes, offset) => {
  const graph = heavyTailedGraph(800, sizes, offset);
  const ensembleOf = ensembler(199);
  const random = seededRandom(77);
  const ensembles = [];
  for (const _ of range(60))
    ensembles.push(await ensembleOf(nullModel("degrees").draw(graph, random).graph));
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

describe("against the other null models", () => {
  let albums;
  beforeAll(async () => ({ store: albums } = await load(demoCsv(1))));

  test("albums are beyond every shuffle of the degrees, and far closer to those that keep the habits", async () => {
    const [degrees, habits] = await Promise.all(
      [undefined, "habits"].map((name) =>
        ensemble(albums, { null: name, shuffles: 9, threads: 1 }),
      ),
    );
    expect([degrees.null, habits.null]).toEqual(["degrees", "habits"]);
    expect(degrees.projections.map(({ ks }) => ks.observedFiniteSize.p)).toEqual(
      Array(9).fill(0.1),
    );
    // Each photo has one owner, in the data and in every draw, so no two users share one.
    expect(habits.projections[0].ks.observedNull).toEqual({
      observed: 0,
      mean: 0,
      low: 0,
      high: 0,
      p: 1,
    });
    const [{ ks: far }, { ks: near }] = [degrees, habits].map(({ projections }) => projections[6]);
    expect(near.observedNull.observed).toBeLessThan(far.observedFiniteSize.observed / 4);
  });

  test("agreement covers only what lies between resources and tags", async () => {
    const { projections, components } = await ensemble(albums, { null: "agreement", shuffles: 3 });
    expect(projections.map(({ onto, via }) => `${onto} via ${via}`)).toEqual([
      "resource via tag",
      "tag via resource",
    ]);
    expect(components.map(({ kinds }) => kinds)).toEqual([["resource", "tag"]]);
    await expect(ensemble(albums, { null: "agreement", variant: "pruned" })).rejects.toThrow(
      "Use the raw variant, or --null habits.",
    );
  });

  test("with one user, it says that nothing can move", async () => {
    const { store } = await load(csvOf(range(40, (i) => ["u", i % 17, i % 7])));
    const warnings = [];
    await ensemble(store, {
      null: "habits",
      shuffles: 2,
      onWarning: (text) => warnings.push(text),
    });
    expect(warnings).toEqual([expect.stringContaining("With one user")]);
  });
});
