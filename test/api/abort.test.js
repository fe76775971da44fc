import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { PassThrough, Writable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import * as api from "../../src/index.ts";
import { abortingAt, expectCleanAbort, REASON, silentServer } from "../support/abort.js";
import { csvOf, folder, query, sampleTriples, zip } from "../support/files.js";
import { until } from "../support/queue.js";

const ROWS = sampleTriples(70_000);
const CSV = csvOf(ROWS);
const text = JSON.stringify;

async function storeOf(rows) {
  const path = folder();
  await api.ingest(path("s.db"), rows);
  return { path, store: path("s.db") };
}

/** Everything in a folder, so that two are equal only if no file has come, gone or changed. */
function contentOf(path) {
  return readdirSync(path(), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() || entry.name.startsWith("draft"))
    .map(({ path, name }) => [name, readFileSync(`${path}/${name}`, "base64")]);
}

describe("a load", () => {
  const files = folder({ "a.csv": CSV, "a.gz": gzipSync(CSV), "a.zip": zip({ "a.csv": CSV }) });

  test.each([
    ["a file", "Reading", 0, () => files("a.csv")],
    ["a packed file", "Reading", 0, () => files("a.gz")],
    ["an archive", "Reading a.zip/", 0, () => files("a.zip")],
    ["rows", "Reading", 1, () => ROWS],
    ["vertices", "Storing", 0, () => ROWS],
    ["taggings", "Storing", 1, () => ROWS],
  ])("that is aborted within %s leaves the store as it was", async (_, stage, done, input) => {
    const { path, store } = await storeOf(sampleTriples(50, "old"));
    const before = contentOf(path);
    for (const replace of [false, true]) {
      const options = { ...abortingAt(stage, done), replace };
      await expect(api.ingest(store, input(), options)).rejects.toBe(REASON);
      expect(contentOf(path)).toEqual(before);
    }
  });

  test("hears a timer, although its rows never end and never wait", async () => {
    function* endless() {
      for (;;) yield ROWS[0];
    }
    const signal = AbortSignal.timeout(50);
    const error = await api.inspect(endless(), { signal, all: true }).catch((thrown) => thrown);
    expect(error).toBe(signal.reason);
  });

  test.each([
    ["nothing", []],
    ["a row", [ROWS[0]]],
    ["some text", ["user,resource,tag\n"]],
  ])("closes an input that hangs after %s", async (_, items) => {
    const closed = [];
    const left = [...items];
    const never = () => new Promise(() => {});
    const iterator = {
      next: async () => (left.length > 0 ? { value: left.shift() } : never()),
      return: () => never(closed.push("iterator")),
    };
    const stream = new PassThrough({ objectMode: true }).on("close", () => closed.push("stream"));
    for (const item of items) stream.write(item);
    const web = new ReadableStream({
      start: (queue) => void items.map((item) => queue.enqueue(item)),
      cancel: () => void closed.push("web"),
    });
    const store = folder()("s.db");
    for (const input of [{ [Symbol.asyncIterator]: () => iterator }, stream, web]) {
      const signal = AbortSignal.timeout(100);
      expect(await api.ingest(store, input, { signal }).catch((e) => e)).toBe(signal.reason);
    }
    expect([closed, existsSync(store)]).toEqual([["iterator", "stream", "web"], false]);
  });

  test("lets go of a silent standard input", () =>
    expectCleanAbort(`hyperfolk.inspect("-", { signal })`, () => sleep(1000)));

  test.runIf(process.platform === "linux")("reads a named pipe, or lets go of it", async () => {
    const pipe = folder()("pipe");
    execFileSync("mkfifo", [pipe]);
    const [{ counts }] = await Promise.all([
      api.inspect(pipe),
      sleep(200).then(() => writeFile(pipe, CSV)),
    ]);
    expect(counts.taggings).toBe(ROWS.length);
    await expectCleanAbort(`hyperfolk.inspect(${text(pipe)}, { signal })`, () => sleep(1000));
  });
});

test("an aborted run keeps the earlier store and report", async () => {
  const out = folder();
  const input = folder({ "a.csv": csvOf(sampleTriples(300)) })("a.csv");
  const options = { out: out(), brief: true, threads: 1 };
  await api.run(sampleTriples(200), options);
  const before = contentOf(out);
  for (const stage of ["Checking the input", "Reading", "Storing"]) {
    await expect(api.run(input, { ...options, ...abortingAt(stage) })).rejects.toBe(REASON);
    expect(contentOf(out)).toEqual(before);
  }
});

describe("an analysis", () => {
  test.each([
    `simulate(laws, { ...options, taggings: 1e6, networks: 1000 })`,
    `ensemble(store, { ...options, shuffles: 100000 })`,
    `report(store, { ...options, shuffles: 100000, out })`,
  ])("ends its threads in the middle of a task: %s", async (call) => {
    const { path, store } = await storeOf(sampleTriples(3000));
    const values = text([store, path("report"), { poisson: { user: 5, resource: 3, tag: 9 } }]);
    await expectCleanAbort(
      `(([store, out, laws], options) => hyperfolk.${call})(${values}, {
        signal,
        threads: 1,
        onProgress: ({ stage }) => stage === "Analysing" && console.error(stage),
      })`,
      (output) => until(() => output.stderr.includes("Analysing")).then(() => sleep(500)),
    );
    expect(query(store, "PRAGMA integrity_check")).toEqual([["ok"]]);
    expect(readdirSync(path())).toEqual(["s.db"]);
  });

  test("resumes from the tasks that it had finished", async () => {
    const [fresh, resumed] = await Promise.all([1, 2].map(() => storeOf(sampleTriples(3000))));
    const project = async ({ store }) => {
      let tasks;
      const onProgress = ({ total }) => {
        tasks = total;
      };
      return { result: await api.project(store, { threads: 1, onProgress }), tasks };
    };
    const options = { threads: 1, ...abortingAt("Analysing", 2) };
    await expect(api.project(resumed.store, options)).rejects.toBe(REASON);
    const [[kept]] = query(resumed.store, "SELECT count(*) FROM results");
    const { result, tasks } = await project(fresh);
    expect(kept).toBeGreaterThan(0);
    expect(await project(resumed)).toEqual({ result, tasks: tasks - kept });
  });
});

test("an aborted prune keeps the earlier rule", async () => {
  const { path, store } = await storeOf(sampleTriples(50));
  const before = contentOf(path);
  const options = { rule: "user-tag", ...abortingAt("Opening") };
  await expect(api.prune(store, options)).rejects.toBe(REASON);
  expect(contentOf(path)).toEqual(before);
});

describe("an export", () => {
  test("to a stream that takes nothing more leaves the stream open and the store free", async () => {
    const { store } = await storeOf(ROWS);
    const stop = new AbortController();
    const out = new Writable({ write: () => stop.abort(REASON) });
    await expect(api.exportTaggings(store, out, { signal: stop.signal })).rejects.toBe(REASON);
    expect(out.destroyed).toBe(false);
    query(store, "DELETE FROM taggings");
  });

  test("to a file keeps the earlier file, and leaves no draft", async () => {
    const { store } = await storeOf(ROWS);
    const out = folder({ "out.csv": "earlier" });
    const stop = new AbortController();
    const look = () => (readdirSync(out()).length > 1 ? stop.abort(REASON) : setImmediate(look));
    look();
    const exported = api.exportTaggings(store, out("out.csv"), { signal: stop.signal });
    await expect(exported).rejects.toBe(REASON);
    expect(contentOf(out)).toEqual([["out.csv", btoa("earlier")]]);
  });

  test("for Neo4j's importer keeps all the files of the earlier one", async () => {
    const out = folder();
    await api.exportNeo4jImport((await storeOf(sampleTriples(50))).store, out());
    const before = contentOf(out);
    const { store } = await storeOf(ROWS.slice(0, 20_000));
    await expect(api.exportNeo4jImport(store, out(), abortingAt("Writing", 1))).rejects.toBe(
      REASON,
    );
    expect(contentOf(out)).toEqual(before);
  });
});

describe("the embedded graph", () => {
  test.each(["Opening", "Measuring", "Relating", "Writing", "Building"])(
    "is not left half made by an abort at the stage %s",
    async (stage) => {
      const { path, store } = await storeOf(sampleTriples(2000));
      const before = contentOf(path);
      await expect(api.sync(store, { embedded: true, ...abortingAt(stage) })).rejects.toBe(REASON);
      await expect(api.query(store, "RETURN 1", abortingAt(stage))).rejects.toBe(REASON);
      expect(contentOf(path)).toEqual(before);
    },
  );

  test("stops a query, and answers the next", async () => {
    const { store } = await storeOf(sampleTriples(300));
    await api.sync(store, { embedded: true });
    const endless = `MATCH (a:Tagging), (b:Tagging), (c:Tagging), (d:Tagging), (e:Tagging)
      WHERE a.id + b.id + c.id + d.id + e.id < 0 RETURN count(*)`;
    const call = `hyperfolk.query(${text(store)}, ${text(endless)}, { signal, timeout: 1e5 })`;
    await expectCleanAbort(call, () => sleep(1500));
    const { rows } = await api.query(store, "MATCH (t:Tagging) RETURN count(*) AS n");
    expect(rows).toEqual([{ n: 300 }]);
  });
});

test.each([
  `sync(store, { signal, neo4j: { uri: "bolt://ADDRESS" } })`,
  `query(store, "RETURN 1", { signal, neo4j: { uri: "neo4j://ADDRESS" } })`,
  `components(store, { signal, queue: true, redis: "redis://ADDRESS" })`,
  `startWorker({ signal, redis: "redis://ADDRESS" })`,
  `serve(store, { signal, port: 0, redis: "redis://ADDRESS" })`,
])("a server that never answers is let go: %s", async (call) => {
  const { store } = await storeOf(sampleTriples(50));
  const { address, called } = await silentServer();
  const code = call.replace("store", text(store)).replace("ADDRESS", address);
  await expectCleanAbort(`hyperfolk.${code}`, () => called);
});

test("a schedule stores no signal", async () => {
  const { store, path } = await storeOf(sampleTriples(50));
  const shared = { keepCase: true, signal: new AbortController().signal, onWarning() {} };
  await api.addSchedule(store, "s", { ...shared, every: "1h", from: [path()], reading: shared });
  const { schedules } = await api.listSchedules(store);
  expect(schedules[0].reading).toEqual({ keepCase: true });
  expect(text(query(store, "SELECT * FROM schedules"))).not.toMatch(/signal/);
});
