import { getEventListeners, once } from "node:events";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { nearestName } from "../../src/base/text/nearest-name.ts";
import * as api from "../../src/index.ts";
import { REASON, startProgram } from "../support/abort.js";
import { declarationOf } from "../support/examples.js";
import { folder, sampleTriples } from "../support/files.js";

const ROWS = sampleTriples(120).map((row, i) => [...row, `${2020 + (i % 2)}-01-01`]);
const FAILURE = new Error("The listener has a fault.");

const FAILING = {
  throws: () => {
    throw FAILURE;
  },
  rejects: () => Promise.reject(FAILURE),
};

/** The arguments of each function, with the options that it needs. Any other takes a store alone. */
const ARGUMENTS = {
  run: (path) => [ROWS, { out: path("out"), brief: true }],
  inspect: () => [ROWS, {}],
  ingest: (path) => [path("s.db"), ROWS, {}],
  exportTaggings: (path) => [path("s.db"), path("t.csv"), { variant: "pruned" }],
  exportNeo4jImport: (path) => [path("s.db"), path("out"), {}],
  generate: (path) => [path("s.db"), path("g.csv"), {}],
  report: (path) => [path("s.db"), { out: path("out"), brief: true }],
  compare: (path) => [[path("s.db"), path("s.db")], { out: path("out") }],
  percolate: (path) => [path("s.db"), { remove: "tag", runs: 2 }],
  ensemble: (path) => [path("s.db"), { shuffles: 2 }],
  simulate: (path) => [path("s.db"), { networks: 2 }],
  sync: (path) => [path("s.db"), { embedded: true }],
  query: (path) => [path("s.db"), "RETURN 1", {}],
  addSchedule: (path) => [path("s.db"), "new", { every: "1d" }],
  removeSchedule: (path) => [path("s.db"), "daily", {}],
  runSchedule: (path) => [path("s.db"), "daily", {}],
  retryRun: (path) => [path("s.db"), 1, {}],
  cancelRun: (path) => [path("s.db"), 2, {}],
  startWorker: () => [{ redis: "redis://127.0.0.1:1" }],
  serve: (path) => [path("s.db"), { redis: "redis://127.0.0.1:1" }],
};

/** These are stopped here before they connect. test/serve/queue/api.test.js starts them on a Redis. */
const SERVICES = ["serve", "startWorker"];
const hasProgress = (name) => !SERVICES.includes(name) && !/Schedule|Run|setAside/.test(name);

const FUNCTIONS = { ...api };
const template = folder();

beforeAll(async () => {
  const store = template("s.db");
  await api.ingest(store, ROWS);
  await api.addSchedule(store, "daily", { every: "1d" });
  await api.cancelRun(store, (await api.runSchedule(store, "daily")).id);
  await api.runSchedule(store, "daily");
});

/** Calls a function on a store of its own. */
function call(name, options, path = folder()) {
  cpSync(template(), path(), { recursive: true });
  const args = ARGUMENTS[name]?.(path) ?? [path("s.db"), {}];
  return FUNCTIONS[name](...args.slice(0, -1), { ...args.at(-1), ...options });
}

async function warningsOf(name, options, path) {
  const warnings = [];
  await call(name, { ...options, onWarning: (warning) => warnings.push(warning) }, path);
  return warnings.filter((warning) => !warning.startsWith("Nothing runs"));
}

const WITH_OPTIONS = Object.keys(api).filter((name) =>
  /\boptions\??:/.test(declarationOf(name).signature),
);

test("only the errors and the two formulas take no options", () => {
  expect(Object.keys(api).filter((name) => !WITH_OPTIONS.includes(name))).toEqual([
    "HyperfolkError",
    "InputError",
    "hyperedgeProbability",
    "pairProbability",
  ]);
});

describe.each(WITH_OPTIONS)("%s", (name) => {
  test.skipIf(SERVICES.includes(name))("warns of an unknown option, and goes on", async () => {
    const { signal } = new AbortController();
    expect(await warningsOf(name, { singal: 1, signal })).toContain(
      `${name} has no option "singal". Did you mean signal?`,
    );
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  test("rejects with the reason of a signal that is already aborted", async () => {
    const path = folder();
    await expect(call(name, { signal: AbortSignal.abort(REASON) }, path)).rejects.toBe(REASON);
    expect(readFileSync(path("s.db")).equals(readFileSync(template("s.db")))).toBe(true);
  });

  test.each(Object.keys(FAILING))("rejects if a listener %s", async (how) => {
    await expect(call(name, { singal: 1, onWarning: FAILING[how] })).rejects.toBe(FAILURE);
    if (hasProgress(name))
      await expect(call(name, { onProgress: FAILING[how] })).rejects.toBe(FAILURE);
  });
});

describe("a listener that throws", () => {
  test("before a load is stored leaves no store", async () => {
    const store = folder()("s.db");
    await expect(api.ingest(store, ROWS, { onProgress: FAILING.throws })).rejects.toBe(FAILURE);
    expect(existsSync(store)).toBe(false);
  });

  test("stops a sync at its estimate, and a run after its load", async () => {
    const path = folder();
    await expect(call("sync", { onEstimate: FAILING.throws }, path)).rejects.toBe(FAILURE);
    await expect(call("run", { onLoaded: FAILING.throws }, path)).rejects.toBe(FAILURE);
    const made = ["s.db.graph", "out/store.db", "out/report.html"].filter((file) =>
      existsSync(path(file)),
    );
    expect(made).toEqual(["out/store.db"]);
  });

  test("when a timer calls it neither ends the program nor leaves a thread", async () => {
    // While a task lasts, a timer repeats the last progress.
    const { output, ended } = startProgram(`
      let last;
      const onProgress = (progress) => {
        if (JSON.stringify(progress) === last) throw "again";
        last = JSON.stringify(progress);
      };
      const poisson = { user: 5, resource: 3, tag: 9 };
      const options = { taggings: 1e6, networks: 1000, threads: 1, onProgress };
      console.log(await hyperfolk.simulate({ poisson }, options).catch((error) => error));`);
    expect([(await ended).status, output]).toEqual([0, { stdout: "again\n", stderr: "" }]);
  });
});

test("a listener that rejects after the call gives a warning of the process", async () => {
  let reject;
  const pending = new Promise((_, fail) => {
    reject = fail;
  });
  await call("stats", { onProgress: () => pending });
  reject(FAILURE);
  const [{ name, message }] = await once(process, "warning");
  expect([name, message]).toEqual([
    "HyperfolkWarning",
    "The listener onProgress of stats has failed: The listener has a fault.",
  ]);
});

test("without onWarning, an unknown option gives a warning of the process", async () => {
  const told = once(process, "warning");
  const { counts } = await call("stats", { dropTags: ["t0-0"] });
  expect(counts.taggings).toBe(120);
  expect((await told)[0].message).toBe('stats has no option "dropTags". Did you mean dropTag?');
});

test.each([
  ["stats", { dropTag: ["t0-0"], colour: undefined, signal: null }, []],
  [
    "setAside",
    { colour: 1 },
    [/no option "colour". It has wait, signal, onProgress and onWarning/],
  ],
  ["stats", { threads: 0 }, [/no option "threads"/]],
  ["stats", { signal: new AbortController() }, [/signal of stats is not an AbortSignal/]],
  ["sync", { dryRun: 1, neo4j: { user: "u" } }, [/neo4j of sync has no field "user".*username\?/]],
  [
    "addSchedule",
    { from: [template()], reading: { keepcase: true } },
    [/reading of addSchedule has no field "keepcase". Did you mean keepCase\?/],
  ],
  // These have never been checked, so any value must go on working.
  ["inspect", { all: "yes", header: 1, quoting: null }, [/options for files had no effect/]],
  ["exportTaggings", { names: 1 }, []],
  ["addSchedule", { sync: 0 }, []],
])("%s with %j", async (name, options, expected) => {
  const warnings = await warningsOf(name, options);
  expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test("options may be an instance of a class", async () => {
  class Options {
    #stages = [];
    onProgress({ stage }) {
      this.#stages.push(stage);
    }
    get since() {
      return "2021";
    }
    get stages() {
      return this.#stages;
    }
  }
  const options = new Options();
  const { counts } = await api.stats(template("s.db"), options);
  expect([counts.taggings, options.stages]).toEqual([60, ["Opening"]]);
});

test.each([
  ["t.jsonl", undefined, "user,", [/t.jsonl is written as CSV.*format: "jsonl"/]],
  ["t.hif.json", undefined, "user,", [/format: "hif"/]],
  ["t.jsonl", "csv", "user,", []],
  ["t.jsonl", "jsonl", '{"use', []],
  ["t.txt", undefined, "user,", []],
])("an export to %s with the format %s", async (file, format, start, expected) => {
  const [out, warnings] = [folder()(file), []];
  await api.exportTaggings(template("s.db"), out, { format, onWarning: (w) => warnings.push(w) });
  expect(readFileSync(out, "utf8").slice(0, 5)).toBe(start);
  expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test.each([
  ["dropTags", "dropTag"],
  ["drop_tag", "dropTag"],
  ["sede", "seed"],
  ["seeds", "seeds"],
  ["thread", "threads"],
  ["degree", "minDegree"],
  ["foo", undefined],
  ["", undefined],
])("the name nearest to %j is %s", (given, meant) => {
  const known = ["top", "seed", "seeds", "threads", "dropTag", "minDegree"];
  expect(nearestName(given, known)).toBe(meant);
});
