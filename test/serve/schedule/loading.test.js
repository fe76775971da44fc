import {
  appendFileSync,
  readdirSync,
  readFileSync,
  realpathSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { addSchedule, ingest, listSchedules, report, runSchedule } from "../../../src/index.ts";
import { loadChanges } from "../../../src/serve/schedule/attempt/load.ts";
import { readSchedule } from "../../../src/store/schedules.ts";
import { Store } from "../../../src/store/store.ts";
import { csvOf, folder, query, sampleTriples, storedTaggings } from "../../support/files.js";
import { hasNeo4j, suiteNeo4j } from "../../support/neo4j.js";
import { hasRedis, newRedis, runEnded, runsOf, startServe, until } from "../../support/queue.js";

const OLD = sampleTriples(200);
const NEW = [...OLD.slice(1), ["newcomer", "r1", "fresh"], ["newcomer", "r2", "fresh"]];

describe.runIf(hasRedis && hasNeo4j)("a schedule", () => {
  const server = suiteNeo4j();

  test("fires, and a changed export reaches the report and Neo4j", async () => {
    const redis = await newRedis();
    const path = folder({ "export.csv": csvOf(OLD) });
    const store = path("s.db");
    const work = {
      from: [path("export.csv")],
      replace: true,
      sync: true,
      settle: 0.3,
      brief: true,
    };
    await addSchedule(store, "nightly", { every: "2s", ...work });
    const serve = await startServe({ env: { ...redis.env, ...server.env } }, store, "--keep", "1");
    const nextWith = async (status, after) =>
      until(async () =>
        (await runsOf(store)).find((run) => run.id > after && run.status === status),
      );
    const tags = () =>
      server.run("MATCH (:User {key: 'newcomer'})<--(:Tagging)-->(t:Tag) RETURN t.key");

    const first = await nextWith("succeeded", 0);
    expect(first).toMatchObject({
      cause: "schedule",
      changes: [],
      headline: { counts: { taggings: 200 } },
    });
    expect(await tags()).toEqual([]);

    const tasks = serve.logged("task done").length;
    writeFileSync(path("export.csv"), csvOf(OLD));
    const idle = await nextWith("unchanged", (await runsOf(store)).at(-1).id);
    expect(idle.report).toBe(null);
    expect(serve.logged("task done")).toHaveLength(tasks);

    writeFileSync(path("export.csv"), csvOf(NEW));
    const second = await nextWith("succeeded", idle.id);
    expect(await tags()).toEqual([["fresh"], ["fresh"]]);
    expect(await server.run("MATCH (t:Tagging) RETURN count(t)")).toEqual([[201]]);
    expect(second.changes[0]).toBe("1 more tagging, 1 more user and 1 more tag.");
    expect(readFileSync(second.report, "utf8")).toMatch(
      /201 taggings.*Since the report of.*1 more tagging/s,
    );
    expect(realpathSync(`${store}.reports/latest`)).toBe(dirname(second.report));
    expect(readdirSync(`${store}.reports`).filter((name) => /^\d/.test(name))).toEqual([
      String(second.id),
    ]);

    await addSchedule(store, "nightly", { every: "1d", ...work });
    await server.clear();
    await runEnded(store, (await runSchedule(store, "nightly")).id);
    expect(await tags()).toHaveLength(2);

    writeFileSync(path("export.csv"), "");
    const broken = await runEnded(store, (await runSchedule(store, "nightly")).id);
    expect(broken).toMatchObject({
      status: "failed",
      attempts: 1,
      error: expect.stringMatching(/export.csv is empty/),
    });
    expect(storedTaggings(store)).toHaveLength(201);

    // A file of repeats changes no tagging, but it is one more source of the report.
    writeFileSync(path("repeats.csv"), csvOf(NEW.slice(0, 3)));
    await ingest(store, path("repeats.csv"));
    await addSchedule(store, "stored", { every: "1d", brief: true });
    const renewed = await runEnded(store, (await runSchedule(store, "stored")).id);
    expect(renewed.status).toBe("succeeded");
    expect(readFileSync(renewed.report, "utf8")).toContain("repeats.csv");
  });
});

/** A store with a schedule on the folder "in", and the loading step of its runs. */
async function scheduled(files, options, storeName = "s.db") {
  const path = folder(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`in/${name}`, text])),
  );
  const store = path(storeName);
  await addSchedule(store, "n", { every: "1d", from: [path("in")], settle: 0, ...options });
  const warnings = [];
  /** Gives the names of the files that it has read. */
  const load = async (during = () => {}) => {
    const stages = new Set();
    const onProgress = ({ stage }) => during(stages.add(stage) && stage);
    const schedule = await Store.use(store, {}, (opened) =>
      opened.read((db) => readSchedule(db, "n")),
    );
    await loadChanges(store, schedule, { onProgress, onWarning: (text) => warnings.push(text) });
    return [...stages].flatMap((stage) => /^Reading .*?([\w.]+)$/.exec(stage)?.[1] ?? []);
  };
  return { store, file: (name) => path("in", name), load, warnings };
}

test("only new and changed files are added", async () => {
  const { store, file, load } = await scheduled({
    "a.csv": csvOf(OLD),
    "b.csv": csvOf([[1, 1, 1]]),
  });
  expect(await load()).toEqual(["a.csv", "b.csv"]);
  expect(await load()).toEqual([]);
  writeFileSync(file("a.csv"), csvOf(OLD));
  writeFileSync(file("b.csv"), csvOf([[2, 2, 2]]));
  writeFileSync(file("c.csv"), csvOf([[3, 3, 3]]));
  expect(await load()).toEqual(["b.csv", "c.csv"]);
  expect(storedTaggings(store)).toHaveLength(203);

  await ingest(store, file("c.csv"), { replace: true });
  expect(await load()).toEqual(["a.csv", "b.csv", "c.csv"]);
});

test("a store among the files, and its reports, are no change to them", async () => {
  const { store, load } = await scheduled({ "a.csv": csvOf(OLD) }, { replace: true }, "in/s.db");
  expect(await load()).toEqual(["a.csv"]);
  await report(store, { brief: true, out: `${store}.reports/1` });
  expect(await load()).toEqual([]);
});

test("a changed look-up file renames what is loaded", async () => {
  const { store, file, load } = await scheduled({
    "tags.csv": "userId,movieId,tag,timestamp\n1,7,funny,1500000000\n",
    "movies.csv": "movieId,title,genres\n7,Working title,Comedy\n",
  });
  await load();
  writeFileSync(file("movies.csv"), "movieId,title,genres\n7,Final title,Comedy\n");
  await load();
  expect(query(store, "SELECT resource FROM named_taggings")).toEqual([["Final title"]]);
});

test.each([
  ["empty", "b.csv", "", /b.csv gives no taggings \(empty\)/],
  ["new and empty", "c.csv", "", /c.csv gives no taggings \(empty\)/],
  ["only a header", "b.csv", "user,resource,tag\n", /b.csv.*(no rows|no tagging)/],
  ["an error page", "b.csv", "<html><body>502 Bad Gateway</body></html>", /b.csv/],
  ["cut short", "a.csv", csvOf(OLD.slice(0, 20)), /21 taggings.*201.*--max-shrink/],
  ["a cut gzip", "a.csv", gzipSync(csvOf(OLD)).subarray(0, 500), /a.csv/],
])("an export with a file that is %s replaces nothing", async (_, name, content, message) => {
  const { store, file, load } = await scheduled(
    { "a.csv": csvOf(OLD), "b.csv": csvOf([[1, 1, 1]]) },
    { replace: true },
  );
  await load();
  const before = [storedTaggings(store), query(store, "SELECT * FROM identity")];
  writeFileSync(file(name), content);
  await expect(load()).rejects.toThrow(message);
  expect([storedTaggings(store), query(store, "SELECT * FROM identity")]).toEqual(before);
});

test("a file that is still being written is waited for", async () => {
  const { store, file, load } = await scheduled(
    { "a.csv": "user,resource,tag\nu,r,to" },
    { settle: 1 },
  );
  const rest = ["ast\n", "u,r,", "jam\n"];
  await load(
    (stage) =>
      stage.startsWith("Waiting") && rest.length > 0 && appendFileSync(file("a.csv"), rest.shift()),
  );
  expect(storedTaggings(store).map(([, , tag]) => tag)).toEqual(["jam", "toast"]);
});

test("a file that changes while it is read is not loaded", async () => {
  const { store, file, load } = await scheduled({ "a.csv": "user,resource,tag\nu,r,to" });
  const writeOn = (stage) => stage.startsWith("Reading") && appendFileSync(file("a.csv"), "ast\n");
  await expect(load(writeOn)).rejects.toThrow(/a.csv is still being written/);
  expect(storedTaggings(store)).toEqual([]);
});

test("an export in which many rows give no tagging loads with a warning", async () => {
  const without = (count) => csvOf(OLD.map(([u, r, tag], i) => [u, r, i < count ? "" : tag]));
  const { store, file, load, warnings } = await scheduled(
    { "a.csv": without(10) },
    { replace: true },
  );
  await load();
  expect(warnings).toEqual([]);
  writeFileSync(file("a.csv"), without(60));
  await load();
  expect(warnings).toEqual([
    expect.stringMatching(/^30% of the 200 rows of .*a.csv gave no tagging: 60 without a user, a/),
  ]);
  expect(storedTaggings(store)).toHaveLength(140);
});

test("the data is as old as its newest content, and a new way of reading loads it again", async () => {
  const { store, file, load } = await scheduled({ "a.csv": csvOf(OLD) }, { maxAge: "1d" });
  const loadAt = async (time, content) => {
    writeFileSync(file("a.csv"), content);
    utimesSync(file("a.csv"), new Date(time), new Date(time));
    await load();
    const [{ dataAt, alerts }] = (await listSchedules(store)).schedules;
    return [dataAt, ...alerts.map(({ kind }) => kind)];
  };
  const [old, recent] = [
    "2020-01-01T00:00:00.000Z",
    `${new Date().toISOString().slice(0, 13)}:00:00.000Z`,
  ];
  expect(await loadAt(old, csvOf(OLD))).toEqual([old, "stale"]);
  expect(await loadAt(recent, csvOf(OLD))).toEqual([old, "stale"]);

  const same = { every: "1d", from: [file("")], settle: 0, maxAge: "2d" };
  await addSchedule(store, "n", same);
  expect(await load()).toEqual([]);
  await addSchedule(store, "n", { ...same, reading: { separator: "comma" } });
  expect(await load()).toEqual(["a.csv"]);
  expect((await listSchedules(store)).schedules[0].dataAt).toBe(old);

  expect(await loadAt(recent, csvOf(NEW))).toEqual([recent]);
  const [ahead] = await loadAt("2099-01-01", csvOf(OLD));
  expect(Date.parse(ahead)).toBeLessThanOrEqual(Date.now());
});
