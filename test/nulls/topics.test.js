// `--null topics` and `between`, as a user meets them.
import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { behaviour, triplesOf } from "../../scripts/calibration/behaviour.mjs";
import { communities, compare, ensemble, generate } from "../../src/index.ts";
import { csvOf, folder, hyperfolk, load } from "../support/files.js";

const SMALL = { taggings: 4000, users: 150, resources: 900, tags: 400 };
const [withTopics, imitating] = [{ topics: 4 }, { imitation: 0.7 }].map((design) =>
  triplesOf(behaviour({ ...SMALL, ...design })),
);
let stores;
beforeAll(async () => {
  const loads = await Promise.all([withTopics, imitating].map((triples) => load(csvOf(triples))));
  stores = { topics: loads[0].store, imitation: loads[1].store };
});

const rowsOf = (file) =>
  readFileSync(file, "utf8")
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(","));

test("generate keeps each user's taggings in the topics that `communities` gives", async () => {
  const path = folder();
  await communities(stores.topics, { csv: path("topics.csv") });
  const topicOf = new Map(rowsOf(path("topics.csv")).map(([, key, , topic]) => [key, topic]));
  const inTopics = (triples) =>
    triples
      .map(([user, resource, tag]) => `${user} ${topicOf.get(resource)} ${topicOf.get(tag)}`)
      .sort();
  const drawn = async (name) => {
    const { moved } = await generate(stores.topics, path("drawn.csv"), { null: name });
    expect(moved.tag).toBeGreaterThan(0.5);
    return inTopics(rowsOf(path("drawn.csv")));
  };
  expect(await drawn("topics")).toEqual(inTopics(withTopics));
  expect(await drawn("habits")).not.toEqual(inTopics(withTopics));
  expect(await drawn("agreement")).not.toEqual(inTopics(withTopics));
});

test("ensemble finds planted topics far from the habits, and close to the topics", async () => {
  const distance = async (name) => {
    const { projections } = await ensemble(stores.topics, { null: name, shuffles: 3 });
    return projections[4].ks.observedNull.observed;
  };
  expect(await distance("topics")).toBeLessThan((await distance("habits")) / 3);
});

test("without topics, both say what to use instead", async () => {
  const options = { null: "topics" };
  const advice = /No topics were found in .*store\.db.* Use --null habits/;
  await expect(ensemble(stores.imitation, options)).rejects.toThrow(advice);
  await expect(generate(stores.imitation, folder()("out.csv"), options)).rejects.toThrow(advice);
});

test("a comparison tells topics from imitation, in its JSON, on its page and in the terminal", async () => {
  const out = folder()();
  const { comparison, files } = await compare([stores.topics, stores.imitation], { out });
  expect(comparison.folksonomies.map(({ between, topics }) => [between, topics !== null])).toEqual([
    [{ topics: "found", agreement: "none" }, true],
    [{ topics: "none", agreement: "found" }, false],
  ]);
  expect(readFileSync(files.html, "utf8")).toContain(
    "<td><b>Topics.</b></td><td><b>Agreement, but no topics.</b></td>",
  );
  const { stdout } = hyperfolk(["compare", stores.topics, stores.imitation, "--out", out]);
  expect(stdout).toMatch(
    /^topics +found +none found\nagreement beyond topics +none found +found$/m,
  );
});
