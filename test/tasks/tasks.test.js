import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { finiteSizeTask } from "../../src/analyses/chance/tasks.ts";
import { perform, understood } from "../../src/analyses/task-table.ts";
import {
  components,
  ingest,
  predict,
  project,
  prune,
  report,
  run,
  stats,
} from "../../src/index.ts";
import { resultKey, snapshotOf, taskOf } from "../../src/tasks/task.ts";
import { threadRunner } from "../../src/tasks/thread-runner.ts";
import { csvOf, folder, load, query, sampleTriples } from "../support/files.js";
import { EDGE_CASES, graphOf } from "../support/graphs.js";
import { threeTopics } from "../support/planted.js";
import { EXAMPLE_TASKS, taskTable } from "../support/tasks.js";

const TRIPLES = sampleTriples(900);

/** The call's result, and the number of tasks that it had to compute. */
async function counting(call) {
  let computed = 0;
  const result = await call({
    onProgress({ stage, done }) {
      if (stage === "Analysing") computed = done;
    },
  });
  return { result, computed };
}

test("a thread gives the bits that a direct call gives", async () => {
  const snapshot = snapshotOf(graphOf(TRIPLES).graph);
  const runner = threadRunner(2);
  for (const task of EXAMPLE_TASKS) {
    // As a remote worker gets it: through its schema and JSON.
    const text = await runner.run(snapshot, await understood(JSON.parse(JSON.stringify(task))));
    expect(text, task.type).toBe(JSON.stringify(await perform(snapshot.graph, task)));
    expect((await taskTable()).get(task.type).result.parse(JSON.parse(text))).toEqual(
      JSON.parse(text),
    );
  }
  await runner.close();
});

test("a key follows the content, the parameters and the seed, and not the spelling", () => {
  const [one, same, other] = [TRIPLES, TRIPLES, TRIPLES.slice(1)].map((t) =>
    snapshotOf(graphOf(t).graph),
  );
  const keyOf = (snapshot, params) => resultKey(snapshot, taskOf(finiteSizeTask, params));
  const task = { onto: "tag", seed: 1 };
  const key = keyOf(one, task);
  expect(keyOf(same, { seed: 1, onto: "tag" })).toBe(key);
  const changed = [
    keyOf(other, task),
    keyOf(one, { ...task, seed: 2 }),
    keyOf(one, { ...task, onto: "user" }),
  ];
  expect(new Set([key, ...changed]).size).toBe(4);
  expect(() => keyOf(one, { ...task, onto: "photo" })).toThrow();
});

test("unchanged data is not computed again, by any command", async () => {
  const path = folder({ "in.csv": csvOf(TRIPLES) });
  const store = path("out/store.db");
  const runIt = (listeners) => run(path("in.csv"), { out: path("out"), ...listeners });
  const first = await counting(runIt);
  const second = await counting(runIt);
  const [[stored]] = query(store, "SELECT count(*) FROM results");
  expect(stored).toBeGreaterThan(100);
  expect([first.computed, second.computed]).toEqual([stored, 0]);
  expect(JSON.stringify(second.result.report.variants)).toBe(
    JSON.stringify(first.result.report.variants),
  );
  for (const command of [project, predict, components]) {
    expect((await counting((on) => command(store, { variant: "pruned", ...on }))).computed).toBe(0);
  }

  query(store, "UPDATE results SET result = iif(rowid = 1, '{', '[]') WHERE rowid <= 2");
  const mended = await counting((listeners) => report(store, listeners));
  expect(mended.computed).toBe(2);
  expect(mended.result.report.variants).toEqual(first.result.report.variants);
});

test("changed data is computed again, also after an edit in SQL, and old results go", async () => {
  const { store } = await load(
    csvOf([
      ["a", 1, "x"],
      ["b", 2, "x"],
    ]),
  );
  const edges = async () =>
    (await project(store, { onto: "user", via: ["tag"] })).projections[0].observed.edges;
  expect(await edges()).toBe(1);
  await ingest(
    store,
    folder({
      more: csvOf([
        ["c", 3, "x"],
        ["d", 3, "x"],
      ]),
    })("more"),
  );
  expect(await edges()).toBe(6);
  query(store, "DELETE FROM taggings WHERE user_id = 1");
  expect(await edges()).toBe(3);
  expect((await stats(store, { variant: "pruned" })).counts).toEqual({
    taggings: 3,
    user: 3,
    resource: 2,
    tag: 1,
  });
  expect(query(store, "SELECT count(*) FROM results")).toEqual([[1]]);
});

test("a report depends on neither row order, the number of loads, nor threads", async () => {
  const triples = [...TRIPLES.slice(0, 300), ...threeTopics()];
  const path = folder({
    all: csvOf(triples),
    a: csvOf(triples.slice(200).reverse()),
    b: csvOf(triples.slice(0, 250).sort()),
  });
  const whole = await run(path("all"), { out: path("one"), threads: 1, shuffles: 3 });
  await ingest(path("s.db"), path("a"));
  await ingest(path("s.db"), path("b"));
  const parts = await report(path("s.db"), { out: path("two"), threads: 3, shuffles: 3 });
  const { createdAt, title, sources, ...compared } = whole.report;
  expect(compared.communities.edges.length).toBeGreaterThan(0);
  for (const field of Object.keys(compared)) {
    expect(JSON.stringify(parts.report[field])).toBe(JSON.stringify(whole.report[field]));
  }
});

test("prune sets the variant for later calls, and leaves the raw taggings", async () => {
  const { store } = await load(csvOf(TRIPLES));
  const byDefault = await stats(store, { variant: "pruned" });
  const { pruned } = await prune(store, { rule: "user-resource", seed: 5 });
  expect(pruned.taggings).toBe(450);
  expect(byDefault.counts.taggings).toBeLessThan(450);
  const stored = await stats(store, { variant: "pruned" });
  expect(stored.counts).toEqual(pruned);
  expect(await stats(store, { variant: "pruned", seed: 5 })).toEqual(stored);
  expect(await stats(store, { variant: "pruned", seed: 6 })).not.toEqual(stored);
  expect((await stats(store)).counts.taggings).toBe(900);
});

test.each(Object.entries(EDGE_CASES))("the whole job copes with %s", async (_, triples) => {
  const path = folder({ "in.csv": csvOf(triples) });
  const { report: content, files } = await run(path("in.csv"), { out: path("out") });
  expect(content.variants.raw.counts).toEqual(graphOf(triples).graph.counts);
  expect(JSON.stringify(content.variants)).not.toContain("null");
  for (const file of [files.html, files.vertices]) {
    expect(readFileSync(file, "utf8")).not.toMatch(/NaN|undefined|Infinity/);
  }
});
