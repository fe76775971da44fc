import { existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ingest, project, prune, query, stats, sync } from "../../src/index.ts";
import { csvOf, folder, hyperfolk, load, sampleTriples, query as sql } from "../support/files.js";
import { dump } from "../support/graph.js";
import { range } from "../support/graphs.js";

const CSV = csvOf(sampleTriples(200));
const count = async (store, pattern) =>
  (await query(store, `MATCH ${pattern} RETURN count(*) AS n`)).rows[0].n;

test("it is built on first use, and again after each sort of change, and only then", async () => {
  const path = folder({ "a.csv": CSV, "b.csv": csvOf([["x", "x", "x"]]) });
  const store = path("s.db");
  const seen = new Set();
  const rebuilt = async (taggings) => {
    expect(await count(store, "(:Tagging)")).toBe(taggings);
    const files = readdirSync(`${store}.graph`);
    expect(files).toHaveLength(1);
    return !seen.has(files[0]) && Boolean(seen.add(files[0]));
  };
  await ingest(store, path("a.csv"));
  expect(await rebuilt(200)).toBe(true);
  await ingest(store, path("a.csv"));
  expect(await rebuilt(200)).toBe(false);
  await ingest(store, path("a.csv"), { replace: true });
  expect(await rebuilt(200)).toBe(false);

  mkdirSync(`${store}.graph/draft-4194305-killed`);
  await ingest(store, path("b.csv"));
  expect(await rebuilt(201)).toBe(true);
  await prune(store, { seed: 2 });
  expect(await rebuilt(201)).toBe(true);
  sql(store, "DELETE FROM taggings WHERE user_id = 1");
  expect(await rebuilt(193)).toBe(true);
  sql(store, "UPDATE tags SET name = 'renamed' WHERE key = 'x'");
  expect(await count(store, "(:Tag {name: 'renamed'})")).toBe(1);
});

test("vertices have the engine's measures, and RELATED follows the stored settings", async () => {
  const { store } = await load(csvOf(sampleTriples(900)));
  const options = { embedded: true, related: ["tag:resource,user"], variants: ["pruned"], topK: 2 };
  const estimate = await sync(store, { ...options, dryRun: true });
  expect(existsSync(`${store}.graph`)).toBe(false);
  const { related } = await sync(store, options);
  expect(related).toEqual(estimate.related);
  expect(await count(store, "()-[:RELATED]->()")).toBe(related[0].edges);
  expect(
    await count(
      store,
      "(a:Tag)-[:RELATED {via: 'user,resource', variant: 'pruned'}]->(b:Tag) WHERE a.prunedDegree > 0 AND b.prunedDegree > 0",
    ),
  ).toBe(related[0].edges);

  const histogram = async (property) =>
    (
      await query(
        store,
        `MATCH (n:Resource) WHERE n.${property} IS NOT NULL RETURN n.${property} AS k, count(*) ORDER BY k`,
      )
    ).rows.map(Object.values);
  const pruned = await project(store, {
    onto: "resource",
    via: ["user", "tag"],
    variant: "pruned",
  });
  expect(await histogram("prunedDegreeViaUserTag")).toEqual(
    pruned.projections[0].observed.histogram,
  );
  expect(await histogram("degree")).toEqual((await stats(store)).degrees.resource);
});

test("a large graph gets RELATED when a query first needs it, from tasks that the store keeps", async () => {
  // 50,000 taggings: each of 25,000 resources has the same two tags as one other, and no more.
  const rows = range(50_000, (i) => [`u${i % 7}`, `r${i >> 1}`, `t${2 * (i >> 2) + (i & 1)}`]);
  const { store } = await load(csvOf(rows));
  const files = () => readdirSync(`${store}.graph`);
  const cached = () =>
    sql(store, "SELECT DISTINCT task ->> 'type' AS type FROM results ORDER BY 1").flatMap(
      Object.values,
    );
  expect(await count(store, "(:Tagging)-[:ON_RESOURCE]->(:Resource {degreeViaTag: 1})")).toBe(
    50_000,
  );
  expect(files()).toEqual([expect.stringMatching(/^bare-/)]);
  expect(cached()).toEqual(["findGraphCommunities", "measureGraphDegrees"]);

  expect(await count(store, "(:Resource)-[r {shared: 2, jaccard: 1.0}]->()")).toBe(25_000);
  expect(files()).toEqual([expect.not.stringMatching(/^bare-/)]);
  expect(cached()).toContain("findRelated");
  const { rows: found } = await query(
    store,
    "MATCH (:Tagging)-[:ON_RESOURCE]->(:Resource {key: 'r24998'})-[:RELATED]->(b) RETURN b.key AS key",
  );
  expect(found).toEqual([{ key: "r24999" }, { key: "r24999" }]);
});

test("a sync of a graph that is up to date gives its size without computing it", async () => {
  const { store } = await load(CSV);
  const first = await sync(store, { embedded: true });
  const stages = [];
  const onProgress = ({ stage }) => stages.push(stage);
  expect(await sync(store, { embedded: true, onProgress })).toEqual(first);
  expect(stages).toEqual([]);
});

test("the graph does not depend on the order of rows", async () => {
  const triples = [...sampleTriples(100), ...range(6, (i) => [`a${i}`, `a${i}`, `a${i}`])];
  const [first, second] = await Promise.all(
    [triples, triples.toReversed()].map(async (rows) => dump((await load(csvOf(rows))).store)),
  );
  expect(second).toEqual(first);
  const components = first.vertices.map(([, , { component }]) => component);
  expect(new Set(components)).toEqual(new Set(range(7)));
  expect(components.filter((component) => component > 0)).toHaveLength(18);
});

test("a read-only query cannot write files either", async () => {
  const { store } = await load(CSV);
  const file = folder()("out.csv");
  for (const cypher of [
    `COPY (RETURN 1) TO '${file}'`,
    `/* x */ // y\n export database '${file}'`,
  ]) {
    await expect(query(store, cypher)).rejects.toThrow(/--write/);
  }
  expect(existsSync(file)).toBe(false);
});

test("what it cannot return exactly it refuses", async () => {
  const { store } = await load(CSV);
  await expect(
    query(store, "UNWIND [9007199254740992, 9007199254740993] AS n RETURN n"),
  ).rejects.toThrow(/INT128/);
  await expect(query(store, "RETURN 1 AS a, 2 AS a")).rejects.toThrow(/same name/);
});

test("a damaged graph gets a message with the fix", async () => {
  const { store } = await load(CSV);
  const { target } = await sync(store, { embedded: true });
  writeFileSync(target, "x".repeat(9000));
  const { status, stderr } = hyperfolk(["query", store, "RETURN 1"]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/store\.db\.graph cannot be used.*delete that folder/s),
  ]);
});

test.each([
  [
    "related-tag",
    {},
    /no query named "related-tag". Did you mean related-tags\? Use neighbours, related-tags/,
  ],
  ["related-tags", {}, /tag is missing.*tag=VERTEX \[limit=25\]/],
  ["related-tags", { tag: "nothing" }, /no tag with the key or name "nothing"/],
  ["related-tags", { tag: "t0-0", limit: "0" }, /limit must be/],
  ["related-tags", { tag: "t0-0", top: "1" }, /no parameter "top"/],
  ["neighbours", { of: "u1" }, /must begin with user:/],
  ["neighbours", { of: "user:u1", via: "user" }, /via must be resource, tag or resource,tag/],
  ["neighbours", { of: "resource:Twin" }, /Several resources are named "Twin".*"r0" or "r1"/],
])("%s with %j says what is wrong", async (name, params, message) => {
  const { store } = await load(CSV);
  sql(store, "UPDATE resources SET name = 'Twin' WHERE id <= 2");
  await expect(query(store, name, { params })).rejects.toThrow(message);
});

test("a write leaves nothing pending, and one that was cut off is recovered", async () => {
  const { store } = await load(CSV);
  await query(store, "MATCH (t:Tag) SET t.name = 'new'", { write: true });
  const files = readdirSync(`${store}.graph`);
  expect(files).toHaveLength(1);
  // What a process leaves that is killed at the start of a checkpoint.
  writeFileSync(`${store}.graph/${files[0]}.shadow`, "");
  expect(await count(store, "(:Tag {name: 'new'})")).toBe(await count(store, "(:Tag)"));
});

test("a pattern matches what it should around a hub with more taggings than the engine takes at once", async () => {
  const large = folder()("s.db");
  await ingest(
    large,
    range(2500, (i) => [`u${i % 50}`, `r${i}`, "hub"]),
  );
  const cypher =
    "MATCH (:User)<-[:BY_USER]-(:Tagging)-[:WITH_TAG]->(:Tag {key: 'hub'})<-[:WITH_TAG]-(:Tagging) RETURN count(*) AS n";
  expect((await query(large, cypher)).rows).toEqual([{ n: 2500 * 2499 }]);
});
