import { readFileSync } from "node:fs";
import { Writable } from "node:stream";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exportTaggings, stats } from "../../src/index.ts";
import { csvOf, folder, load, sampleTriples } from "../support/files.js";

async function exported(store, options) {
  const file = folder()("out");
  await exportTaggings(store, file, options);
  return readFileSync(file, "utf8");
}

test("CSV and JSON Lines load back exactly", async () => {
  const key = fc
    .string({ unit: fc.constantFrom(..."aZ0 ,;|\t\n\r\"'=+-@<>é😀"), minLength: 1 })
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
        for (const format of ["csv", "jsonl"]) {
          const copy = await load(await exported(original.store, { format }), { keepCase: true });
          expect(copy.taggings).toEqual(original.taggings);
        }
      },
    ),
    { numRuns: 60 },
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

test("the pruned export is the pruned variant", async () => {
  const { store } = await load(csvOf(sampleTriples(900).reverse()));
  const copy = await load(await exported(store, { variant: "pruned" }));
  expect(await stats(copy.store)).toEqual(await stats(store, { variant: "pruned" }));
});

test("a failed write is reported as itself, and the store cannot be overwritten", async () => {
  const { store } = await load(csvOf(sampleTriples(20_000)));
  const broken = new Writable({ write: (_chunk, _encoding, done) => done(new Error("no room")) });
  await expect(exportTaggings(store, broken)).rejects.toThrow("no room");
  await expect(exportTaggings(store, store)).rejects.toThrow(/the store itself/);
  expect((await stats(store)).counts.taggings).toBe(20_000);
});
