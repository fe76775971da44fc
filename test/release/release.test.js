// Holds the current build to each release that scripts/pin-release.mjs has recorded in this folder.
// Additions are free. If one of these tests fails, mend the code and leave the record as it is.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import * as api from "../../src/index.ts";
import { folder, query, ROOT } from "../support/files.js";
import { hasRedis } from "../support/queue.js";
import { typeErrors } from "./declarations.js";
import { explorerRoutes, serviceRoutes } from "./routes.js";
import { commandsOf, exportsOf, filesIn, graphOf, jsonOf, missingFields } from "./surface.js";

const PINS = join(ROOT, "test/release");
const RELEASES = readdirSync(PINS, { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

/** These calls read none of a pin's files and write none that is pinned, so one run serves all pins. */
const SHARED_CALL = /\blarge\.|^(predict|simulate|query) --(?!.*--out)/;
const sharedOutputs = new Map();

function outputFor(call) {
  const output = sharedOutputs.get(call) ?? jsonOf(ROOT, call);
  if (SHARED_CALL.test(call)) sharedOutputs.set(call, output);
  return output;
}

const lacking = (pinned, current = []) => pinned.filter((fact) => !current.includes(fact));

describe.each(RELEASES)("release %s", (release) => {
  const read = (file) => readFileSync(join(PINS, release, file));
  const surface = JSON.parse(read("surface.json"));
  const contents = JSON.parse(read("contents.json"));
  const inputs = readdirSync(join(PINS, release)).filter((file) => /\.(csv|cypher)$/.test(file));
  const copy = () =>
    folder({
      "films.db": read("store.sqlite"),
      ...Object.fromEntries(inputs.map((file) => [file, read(file)])),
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

  test("its types can be imported, and declare the report's rare fields", () => {
    expect(typeErrors(ROOT, surface, folder()())).toBe("");
  });

  if (surface.graph)
    test("its graph model and named queries exist", async () => {
      expect(lacking(surface.graph, await graphOf(ROOT))).toEqual([]);
    });

  // The calls share a folder and build on each other, so they run once, in their order.
  describe("its calls", () => {
    const outputs = {};
    beforeAll(async () => {
      process.chdir(copy()());
      mkdirSync("out");
      for (const call of Object.keys(surface.json)) {
        outputs[call] = outputFor(call);
        await Promise.allSettled([outputs[call]]);
      }
    });
    afterAll(() => process.chdir(ROOT));

    test.each(Object.entries(surface.json))("keep their JSON fields: %s", async (call, fields) => {
      expect(missingFields(fields, await outputs[call])).toEqual([]);
    });

    if (surface.files)
      test("write the same files, with new columns only at the end", () => {
        const current = filesIn("out");
        const kept = Object.entries(surface.files).map(([file, header]) => [
          file,
          current[file]?.startsWith(`${header},`) ? header : current[file],
        ]);
        expect(Object.fromEntries(kept)).toEqual(surface.files);
      });

    for (const [server, routes] of Object.entries(surface.routes ?? {})) {
      describe(`and the routes of ${server}`, { skip: server === "serve" && !hasRedis }, () => {
        let responses;
        beforeAll(async () => {
          responses = await { serve: serviceRoutes, explore: explorerRoutes }[server](ROOT);
        });

        test.each(Object.keys(routes))("%s", (request) => {
          const { fields = [], metrics = [], ...head } = routes[request];
          expect(responses[request]).toMatchObject(head);
          expect(missingFields(fields, responses[request].json)).toEqual([]);
          expect(lacking(metrics, responses[request].metrics)).toEqual([]);
        });
      });
    }
  });
});

test("a field counts as lost if it is gone or has another type, but not if it gained content", () => {
  const pinned = [".a[].n: number", ".wasNull", ".wasEmpty: array"];
  expect(missingFields(pinned, { a: [{ n: 1, more: 2 }], wasNull: {}, wasEmpty: [1] })).toEqual([]);
  expect(missingFields(pinned, { a: [{ n: "1" }], wasEmpty: { b: 1 } })).toEqual(pinned);
});
