import { beforeEach, describe, expect, test } from "vitest";
import { run } from "../../src/index.ts";
import { EdgeTester } from "../../src/measure/validated.ts";
import { Stored } from "../../src/pipeline/stored.ts";
import { seededRandom } from "../../src/random/random.ts";
import { Store } from "../../src/store/store.ts";
import { againstShuffles } from "../support/ensemble.js";
import { folder } from "../support/files.js";
import { shuffled } from "../support/graphs.js";
import { dataPath, needsRealData } from "../support/real-data.js";
import { expected, expectWithin } from "../support/reference.js";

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

test("on Last.fm, the tag network has genres, and a shuffle has next to no validated edge", async () => {
  const { report, files } = await runOn(LASTFM);
  const communityOf = (tag) =>
    report.communities.vertices.find(({ name }) => name === tag).community;
  expect(communityOf("rap")).toBe(communityOf("hip-hop"));
  expect(communityOf("heavy metal")).toBe(communityOf("hard rock"));
  expect(new Set(["rap", "heavy metal", "ambient", "pop"].map(communityOf)).size).toBe(4);
  expect(report.communities.validation.validated).toBeGreaterThan(10_000);

  const { graph: chosen } = await Store.use(files.store, {}, (store) =>
    store.read(async (db) => (await Stored.read(db, {})).variant()),
  );
  const tester = new EdgeTester(shuffled(chosen, seededRandom(1)), {
    onto: "tag",
    via: ["resource"],
  });
  expect(tester.validate(0.05).validated).toBeLessThanOrEqual(1);
});
