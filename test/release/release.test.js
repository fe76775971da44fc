// Holds the current build to each release that scripts/pin-release.mjs has recorded in this folder.
// Additions are free. If one of these tests fails, mend the code and leave the record as it is.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import * as api from "../../src/index.ts";
import { folder, query, ROOT } from "../support/files.js";
import { commandsOf, exportsOf, jsonOf, missingFields } from "./surface.js";

const PINS = join(ROOT, "test/release");
const VERSIONS = readdirSync(PINS).filter((name) => /^\d/.test(name));

const lacking = (pinned, current = []) => pinned.filter((fact) => !current.includes(fact));

describe.each(VERSIONS)("release %s", (version) => {
  const read = (file) => readFileSync(join(PINS, version, file));
  const surface = JSON.parse(read("surface.json"));
  const contents = JSON.parse(read("contents.json"));
  const copy = () =>
    folder({
      "films.db": read("store.sqlite"),
      "tags.csv": read("tags.csv"),
      "movies.csv": read("movies.csv"),
    });

  async function taggingsIn(store) {
    const file = folder()("taggings.jsonl");
    await api.exportTaggings(store, file, { format: "jsonl", names: true });
    return readFileSync(file, "utf8").trim().split("\n").map(JSON.parse);
  }

  test("its store opens with all that the release read from it", async () => {
    const store = copy()("films.db");
    expect({
      taggings: await taggingsIn(store),
      setAside: await api.setAside(store),
      pruned: await api.stats(store, { variant: "pruned" }),
      ...(await api.listSchedules(store)),
      ...(await api.listRuns(store)),
    }).toMatchObject(contents);
    // Users query this view in SQL. The row is the first of tags.csv, with its title.
    expect(
      query(
        store,
        `SELECT user, resource, tag, time FROM named_taggings
         WHERE user_key = '1' AND resource_key = '1' AND tag_key = 'space'`,
      ),
    ).toEqual([["1", "Film 1, The (1999)", "space", "2020-02-01T12:00:00.000Z"]]);
  });

  test("its store gives the same report with its cached results as without", async () => {
    const [cached, bare] = [copy(), copy()];
    expect(query(bare("films.db"), "DELETE FROM results").changes).toBeGreaterThan(0);
    const reportOn = async (path) =>
      (await api.report(path("films.db"), { out: path("out"), brief: true, threads: 1 })).report;
    const report = await reportOn(cached);
    expect(report.variants.raw.counts).toEqual(contents.runs[0].headline.counts);
    expect(report.variants).toEqual((await reportOn(bare)).variants);
  });

  test("its store takes more taggings and runs, and keeps the old ones", async () => {
    const path = copy();
    const store = path("films.db");
    writeFileSync(path("more.csv"), "user,resource,tag\n1,1,space\nnew,1,space\n");
    expect((await api.ingest(store, path("more.csv"))).added).toBe(1);
    const taggings = await taggingsIn(store);
    expect(taggings.filter(({ user }) => user !== "new")).toMatchObject(contents.taggings);
    expect(taggings.find(({ user }) => user === "new").resourceName).toBe("Film 1, The (1999)");
    await api.runSchedule(store, "nightly");
    expect((await api.listRuns(store)).runs).toMatchObject([
      { id: 2, status: "queued" },
      { id: 1, status: "succeeded" },
    ]);
  });

  test("its commands take the same arguments, flags and choices", async () => {
    const current = await commandsOf(ROOT);
    const lost = Object.entries(surface.commands).flatMap(([command, uses]) =>
      lacking(uses, current[command]).map((use) => `${command} ${use}`),
    );
    expect(lost).toEqual([]);
  });

  test("its exports exist", async () => {
    expect(lacking(surface.exports, await exportsOf(ROOT))).toEqual([]);
  });

  test("its types can be imported", () => {
    const path = folder();
    const index = JSON.stringify(relative(path(), join(ROOT, "dist/index.js")));
    writeFileSync(path("types.mts"), `export type { ${surface.types} } from ${index};`);
    const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
    const { stdout, status } = spawnSync(
      process.execPath,
      [tsc, "types.mts", "--noEmit", "--skipLibCheck", "--module", "nodenext"],
      { cwd: path(), encoding: "utf8" },
    );
    expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
  });

  // The calls share a folder and build on each other, so they run once, in their order.
  describe("its JSON fields keep their names and types", () => {
    const outputs = {};
    beforeAll(async () => {
      process.chdir(copy()());
      for (const call of Object.keys(surface.json)) {
        outputs[call] = jsonOf(ROOT, call);
        await Promise.allSettled([outputs[call]]);
      }
    });
    afterAll(() => process.chdir(ROOT));

    test.each(Object.entries(surface.json))("%s", async (call, fields) => {
      expect(missingFields(fields, await outputs[call])).toEqual([]);
    });
  });
});

test("a field counts as lost if it is gone or has another type, but not if it gained content", () => {
  const pinned = [".a[].n: number", ".wasNull", ".wasEmpty: array"];
  expect(missingFields(pinned, { a: [{ n: 1, more: 2 }], wasNull: {}, wasEmpty: [1] })).toEqual([]);
  expect(missingFields(pinned, { a: [{ n: "1" }], wasEmpty: { b: 1 } })).toEqual(pinned);
});
