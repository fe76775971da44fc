import { readFileSync } from "node:fs";
import { Writable } from "node:stream";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exportTaggings, stats } from "../../src/index.ts";
import { exportIn } from "../support/exports.js";
import { csvOf, folder, load, query, sampleTriples } from "../support/files.js";

async function exported(store, options) {
  const file = folder()("out");
  await exportTaggings(store, file, options);
  return readFileSync(file, "utf8");
}

test("CSV, JSON Lines and HIF load back exactly", async () => {
  const key = fc
    .string({ unit: fc.constantFrom(..."aZ0 ,;|\t\n\r\"'=+-@<>:\\é😀＝"), minLength: 1 })
    .filter((text) => text.trim() !== "");
  const time = fc.option(
    fc.date({ min: new Date("1900-01-01"), max: new Date("2100-01-01"), noInvalidDate: true }),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.record({ user: key, resource: key, tag: key, time }), { minLength: 1 }),
      async (posts) => {
        const original = await load(posts.map((post) => `${JSON.stringify(post)}\n`).join(""), {
          keepCase: true,
        });
        expect(original.taggings.map((row) => row[2])).toContain(posts[0].tag.trim());
        for (const format of ["csv", "jsonl", "hif"]) {
          const copy = await load(await exported(original.store, { format }), { keepCase: true });
          expect(copy.taggings).toEqual(original.taggings);
        }
      },
    ),
    { numRuns: 45 },
  );
});

test("keys, times and names are written as documented", async () => {
  const files = {
    "tags.csv": "userId,movieId,tag,timestamp\n007,1,=1+1,1445714994\n",
    "movies.csv": "movieId,title\n1,@Home\n",
  };
  const { store } = await load(files, { input: "tags.csv" });
  expect(await exported(store, { format: "jsonl" })).toBe(
    '{"user":"007","resource":"1","tag":"=1+1","time":"2015-10-24T19:29:54.000Z"}\n',
  );
  expect(await exported(store, { names: true })).toBe(
    "user,resource,tag,time,userName,resourceName,tagName\n007,1,'=1+1,2015-10-24T19:29:54.000Z,007,'@Home,'=1+1\n",
  );
});

test.each(["csv", "jsonl", "hif"])("names load back from %s", async (format) => {
  const { files, input, named } = exportIn("stack-exchange");
  const { store } = await load(files, { input });
  const copy = await load(await exported(store, { format, names: true }));
  expect(
    query(copy.store, "SELECT user, resource, tag, time FROM named_taggings ORDER BY 1, 2, 3"),
  ).toEqual(named);
});

test("HIF has a node for each vertex, even where kinds share a key, and an edge for each tagging", async () => {
  const { store } = await load("user,item,tag,time\n1,1,1,2024-02-13\n");
  const nodes = ["user", "resource", "tag"].map((kind) => ({
    node: `${kind}:1`,
    attrs: { kind, key: "1", name: "1" },
  }));
  expect(JSON.parse(await exported(store, { format: "hif" }))).toEqual({
    "network-type": "undirected",
    metadata: { creator: "hyperfolk" },
    nodes,
    edges: [{ edge: 0, attrs: { time: "2024-02-13T00:00:00.000Z" } }],
    incidences: nodes.map(({ node }) => ({ edge: 0, node })),
  });
});

test.each(["csv", "hif"])("the pruned export as %s is the pruned variant", async (format) => {
  const { store } = await load(csvOf(sampleTriples(900).reverse()));
  const copy = await load(await exported(store, { variant: "pruned", format }));
  expect(await stats(copy.store)).toEqual(await stats(store, { variant: "pruned" }));
});

test("a failed write is reported as itself, and the store cannot be overwritten", async () => {
  const { store } = await load(csvOf(sampleTriples(20_000)));
  const broken = new Writable({ write: (_chunk, _encoding, done) => done(new Error("no room")) });
  await expect(exportTaggings(store, broken)).rejects.toThrow("no room");
  await expect(exportTaggings(store, store)).rejects.toThrow(/the store itself/);
  expect((await stats(store)).counts.taggings).toBe(20_000);
});
