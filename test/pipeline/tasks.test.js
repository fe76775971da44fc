import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { perform } from "../../src/analyses/task-table.ts";
import { byKind } from "../../src/hypergraph/kinds.ts";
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
import { resultSchemas, taskText } from "../../src/pipeline/tasks/task.ts";
import { ALGORITHM_VERSION, resultKey, snapshotOf } from "../../src/tasks/task.ts";
import { threadRunner } from "../../src/tasks/thread-runner.ts";
import { csvOf, folder, load, query, sampleTriples } from "../support/files.js";
import { EDGE_CASES, graphOf } from "../support/graphs.js";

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
  const tags = { onto: "tag", via: ["resource"] };
  const pair = { onto: ["user", "tag"], via: "resource" };
  const removal = { remove: ["tag"], keep: { user: 0.5 }, rule: "tagging", order: "highest" };
  const range = { seed: 3, from: 2, count: 2 };
  const laws = byKind(() => ({ type: "poisson", mean: 2 }));
  const model = { laws, counts: { taggings: 200, ...byKind(() => 100) } };
  const tasks = [
    { type: "measureShard", ...tags, shard: 1, shards: 2 },
    { type: "measurePair", ...pair },
    { type: "predictPair", ...pair, laws },
    { type: "measurePercolation", ...removal, runs: 2, seed: 1, batch: 0 },
    { type: "predictPercolation", ...removal },
    { type: "measureDistances", onto: "user", seed: 1, effort: "quick" },
    { type: "projectShuffles", onto: "tag", ...range },
    { type: "largestInShuffles", ...range },
    { type: "measureVertices", ...tags },
    { type: "predictByDegree", onto: "tag", seed: 1 },
    { type: "validateEdges", ...tags, fdr: 0.05 },
    { type: "strongestNetwork", ...tags, fdr: 0.05, size: 10 },
    {
      type: "simulateNetwork",
      model,
      projections: [tags],
      pairs: [pair],
      removals: [removal],
      seed: 1,
      network: 4,
    },
    { type: "measureProjection", onto: "tag", via: ["user", "resource"] },
    { type: "predictProjection", onto: "user", via: ["tag"] },
    { type: "predictFiniteSize", onto: "resource", seed: 7 },
    { type: "measureComponents", kinds: ["user", "tag"] },
    { type: "predictComponents", kinds: ["user", "resource", "tag"] },
    { type: "measureSample", onto: "resource", via: ["user", "tag"], sample: [5, 1, 2] },
  ];
  expect(tasks.map(({ type }) => type).sort()).toEqual(Object.keys(resultSchemas).sort());
  for (const task of tasks) {
    // As a remote worker gets it: through its schema and JSON.
    const text = await runner.run(snapshot, JSON.parse(taskText(task)));
    expect(text, task.type).toBe(JSON.stringify(perform(snapshot.graph, task)));
    expect(resultSchemas[task.type].parse(JSON.parse(text))).toEqual(JSON.parse(text));
  }
  await runner.close();
});

test("when these figures change, cached results are outdated: raise ALGORITHM_VERSION", () => {
  const { graph } = graphOf(TRIPLES);
  const area = ({ cdf }) => cdf.reduce((sum, [, atMost]) => sum + atMost, 0).toFixed(5);
  const formula = perform(graph, { type: "predictProjection", onto: "user", via: ["tag"] });
  const finiteSize = perform(graph, { type: "predictFiniteSize", onto: "tag", seed: 1 });
  expect(`${ALGORITHM_VERSION}: ${[formula, ...finiteSize].map(area)}`).toMatchInlineSnapshot(
    `"2: 854.19588,4.63224,39.84279,3.74666"`,
  );
});

test("a key follows the content, the parameters and the seed, and not the spelling", () => {
  const [one, same, other] = [TRIPLES, TRIPLES, TRIPLES.slice(1)].map((t) =>
    snapshotOf(graphOf(t).graph),
  );
  const task = { type: "predictFiniteSize", onto: "tag", seed: 1 };
  const key = resultKey(one, task);
  expect(resultKey(same, { seed: 1, onto: "tag", type: task.type })).toBe(key);
  const changed = [
    resultKey(other, task),
    resultKey(one, { ...task, seed: 2 }),
    resultKey(one, { ...task, onto: "user" }),
  ];
  expect(new Set([key, ...changed]).size).toBe(4);
  expect(() => resultKey(one, { ...task, onto: "photo" })).toThrow();
});

test("unchanged data is not computed again, by any command", async () => {
  const path = folder({ "in.csv": csvOf(TRIPLES) });
  const store = path("out/store.db");
  const runIt = (listeners) => run(path("in.csv"), { out: path("out"), ...listeners });
  const first = await counting(runIt);
  const second = await counting(runIt);
  expect([first.computed, second.computed]).toEqual([146, 0]);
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
  const path = folder({
    all: csvOf(TRIPLES),
    a: csvOf(TRIPLES.slice(400).reverse()),
    b: csvOf(TRIPLES.slice(0, 500).sort()),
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
