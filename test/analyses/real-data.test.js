import { beforeEach, describe, expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.ts";
import { communities, run } from "../../src/index.ts";
import { nullModel } from "../../src/nulls/all.ts";
import { Store } from "../../src/store/store.ts";
import { Stored } from "../../src/view/stored.ts";
import { againstShuffles } from "../support/ensemble.js";
import { folder } from "../support/files.js";
import { shuffled } from "../support/graphs.js";
import { dataPath, needsRealData } from "../support/real-data.js";
import { expected, expectWithin } from "../support/reference.js";
import { followTutorial } from "../support/tutorial.js";
import { validate } from "../support/validation.js";

beforeEach(needsRealData);

const LASTFM = "hetrec2011-lastfm-2k.zip";
const runs = new Map();

function runOn(name) {
  if (!runs.has(name))
    runs.set(name, run(dataPath(name), { out: folder()(), brief: name !== LASTFM }));
  return runs.get(name);
}

describe.each([
  [LASTFM, 5],
  ["ml-latest-small.zip", 300],
  ["stackoverflow/QueryResults.csv", 5],
  ["sciencewise/bookmarks.csv", 200],
  ["stackexchange-beer/Posts.xml", 200],
])("%s", (name, shuffles) => {
  test("matches the reference values", async () => {
    const { raw } = (await runOn(name)).report.variants;
    const reference = expected.raw[name];
    expect(raw.counts).toEqual(reference.counts);
    for (const [i, { onto, via, edges, max, ...figures }] of reference.projections.entries()) {
      const { theory, ks } = raw.projections[i];
      expect(raw.projections[i]).toMatchObject({ onto, via, observed: { edges, max } });
      expectWithin(theory.mean, figures.theoryMean, 1e-6);
      for (const [degree, atMost] of figures.theoryCdf)
        expectWithin(theory.cdf[degree][1], atMost, 1e-6);
      expectWithin(ks.observedTheory, figures.ksObservedTheory, 2e-4);
    }
    for (const [i, { predicted, ...measured }] of reference.components.entries()) {
      expect(raw.components[i]).toMatchObject(measured);
      for (const kind of measured.kinds)
        expectWithin(raw.components[i].predicted[kind], predicted[kind], 1e-6);
    }
  });

  test("has a finite-size prediction within KS 0.03 of shuffles, from 1,000 vertices", async () => {
    const { files } = await runOn(name);
    for (const variant of ["raw", "pruned"]) {
      const { graph: chosen } = await Store.use(files.store, {}, (store) =>
        store.read(async (db) => (await Stored.read(db, {})).variant(variant)),
      );
      for (const { spec, pooled } of againstShuffles(chosen, shuffles)) {
        if (chosen.counts[spec.onto] >= 1000)
          expect(pooled, JSON.stringify(spec)).toBeLessThan(0.03);
      }
    }
  });
});

test("on Last.fm, pruning brings resources via user and tag near the formula, as in the paper", async () => {
  const { report, ingest } = await runOn(LASTFM);
  expectWithin(report.variants.raw.projections[5].ks.observedTheory, 0.65, 0.005);
  expectWithin(report.variants.pruned.projections[5].ks.observedTheory, 0.13, 0.02);
  expect(report.largest.tag[0]).toMatchObject({ name: "rock", degree: 7503 });
  expect(ingest.rows).toEqual({
    read: 186_479,
    used: 186_479,
    repeats: 0,
    skipped: 0,
    setAside: 0,
  });
});

// These figures come from a separate implementation in NumPy.
test("on Last.fm, the report's ladder has the reference's distances", async () => {
  const { habits } = (await runOn(LASTFM)).report;
  expectWithin(habits.explained, 0.66, 0.03);
  const { ks, agreement } = habits.projections[4];
  expectWithin(ks, 0.41, 0.03);
  expectWithin(agreement.ks, 0.04, 0.03);
});

test("on Last.fm, topics take the ladder further than shuffled ones, and agreement lies beyond", async () => {
  const { habits, topics, between } = (await runOn(LASTFM)).report;
  const meanOf = ({ projections }, figure) =>
    projections.reduce((sum, each) => sum + each[figure], 0) / projections.length;
  expectWithin(meanOf(habits, "ks"), 0.17, 0.03);
  expectWithin(meanOf(topics, "shuffled"), 0.16, 0.03);
  expectWithin(meanOf(topics, "ks"), 0.105, 0.03);
  expectWithin(habits.repeats.mean, 0.15, 0.03);
  expectWithin(topics.repeats.mean, 0.26, 0.03);
  expect(between).toEqual({ topics: "found", agreement: "found" });
});

test("the tutorial's commands print what it shows", async () => {
  await followTutorial((await runOn(LASTFM)).files.store);
});

const TAGS = { onto: "tag", via: ["resource"] };

const graphIn = async (store) =>
  (
    await Store.use(store, {}, (opened) =>
      opened.read(async (db) => (await Stored.read(db, {})).variant()),
    )
  ).graph;

test("on Last.fm, the tag network has genres", async () => {
  const { report } = await runOn(LASTFM);
  const communityOf = (tag) =>
    report.communities.vertices.find(({ name }) => name === tag).community;
  expect(communityOf("rap")).toBe(communityOf("hip-hop"));
  expect(communityOf("heavy metal")).toBe(communityOf("thrash metal"));
  expect(new Set(["rap", "heavy metal", "ambient", "pop"].map(communityOf)).size).toBe(4);
});

test("on Last.fm, the degrees null validates thousands of pairs, and next to none in a shuffle", async () => {
  const graph = await graphIn((await runOn(LASTFM)).files.store);
  expect(validate(graph, TAGS, "degrees").validated).toBe(14_537);
  const shuffle = shuffled(graph, seededRandom(1));
  expect(validate(shuffle, TAGS, "degrees").validated).toBeLessThanOrEqual(1);
});

// These counts are the product's own. By witnesses alone, an implementation in NumPy gave 648 and 973.
test.each([
  [LASTFM, 516],
  ["stackoverflow/QueryResults.csv", 809],
])("in %s users validate %i pairs of tags, and none in a habits draw", async (name, count) => {
  const { store } = (await runOn(name)).files;
  expect((await communities(store)).validation).toMatchObject({ null: "habits", validated: count });
  const draw = nullModel("habits").draw(await graphIn(store), seededRandom(1)).graph;
  for (const spec of [TAGS, { onto: "resource", via: ["tag"] }])
    expect(validate(draw, spec, "habits").validated).toBe(0);
});
