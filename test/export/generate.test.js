import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { Writable } from "node:stream";
import { expect, test } from "vitest";
import { generate, InputError } from "../../src/index.ts";
import { csvOf, folder, hyperfolk, load, sampleTriples } from "../support/files.js";
import { plantedTopics } from "../support/planted.js";

const TRIPLES = plantedTopics(1000);
const poisson = { user: 6, resource: 3, tag: 10 };

async function drawFrom(triples, options) {
  const out = folder()("out.csv");
  const result = await generate((await load(csvOf(triples))).store, out, options);
  const text = readFileSync(out, "utf8");
  const rows = text.split(/\r?\n/).slice(1, -1);
  return { ...result, text, triples: rows.map((row) => row.split(",")) };
}

/** How often each combination of these columns occurs, beside its key in the column `by`. */
function tally(triples, by, columns) {
  const counts = new Map();
  for (const triple of triples) {
    const key = [by, ...columns].map((column) => triple[column]).join();
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return [...counts].map(([key, count]) => `${key.split(",")[0]} ${count}`).sort();
}

test("habits keeps the keys, the degrees and each user's shape, in any order of rows", async () => {
  const drawn = await drawFrom(TRIPLES, { null: "habits" });
  for (const [by, ...columns] of [[0], [1], [2], [0, 1], [0, 2], [1, 0], [2, 0], [0, 1, 2]])
    expect(tally(drawn.triples, by, columns)).toEqual(tally(TRIPLES, by, columns));
  const original = new Set(TRIPLES.map(String));
  expect(drawn.triples.filter((triple) => original.has(String(triple))).length).toBeLessThan(20);
  expect(Math.min(drawn.moved.resource, drawn.moved.tag)).toBeGreaterThanOrEqual(0.9);
  expect((await drawFrom(TRIPLES.toReversed(), { null: "habits" })).text).toBe(drawn.text);
  expect((await drawFrom(TRIPLES, { null: "habits", seed: 2 })).text).not.toBe(drawn.text);
});

test("degrees is the default, and writes what release 0.1.0 wrote", async () => {
  for (const name of [undefined, "degrees"]) {
    const { text, moved } = await drawFrom(sampleTriples(500), { null: name, albums: { tags: 2 } });
    expect(createHash("sha256").update(text).digest("hex").slice(0, 16)).toBe("f9fa37817c5b9d4b");
    expect(moved).toBeUndefined();
  }
});

test.each([
  [["a,x,p", "a,y,q"], "With one user nothing can move, so these are the store's own taggings."],
  [["a,x,p", "b,x,p"], "Of the taggings, 0% got another resource and 0% another tag."],
])("the command says what moved in %j", async (rows, sentence) => {
  const { store } = await load(`user,resource,tag\n${rows.join("\n")}\n`);
  const { stdout, stderr } = hyperfolk(["generate", store, "--null", "habits"]);
  expect(stdout.trim().split(/\r?\n/).slice(1).sort()).toEqual(rows);
  expect(stderr).toContain(sentence);
});

test.each([
  [{ poisson }, { null: "habits", taggings: 60 }, /Give a store, or leave out --null/],
  ["s.db", { null: "habits", taggings: 6, albums: {} }, /Leave out --taggings and --albums\./],
  ["s.db", { null: "habits", vertices: { tag: 2 } }, /Leave out --vertices\./],
  ["s.db", { null: "tastes" }, /The option null is "tastes"/],
])("%j with %j is refused", async (source, options, message) => {
  const error = await generate(source, folder()("out.csv"), options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test("a signal ends the draw, and leaves no file", async () => {
  const [path, signal] = [folder(), AbortSignal.timeout(200)];
  const call = generate({ poisson }, path("out.csv"), { taggings: 30_000_000, signal });
  expect(await call.catch((error) => error)).toBe(signal.reason);
  expect(readdirSync(path())).toEqual([]);
});

test("a signal ends the writing, even to a stream that has stalled", async () => {
  const stop = new AbortController();
  const stalled = new Writable({ write: () => stop.abort("enough") });
  const call = generate({ poisson }, stalled, { taggings: 60_000, signal: stop.signal });
  await expect(call).rejects.toBe("enough");
});
