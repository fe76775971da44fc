// The `query` command on the embedded graph. query.test.js has what is tried on both engines.
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { ingest, query, sync } from "../../src/index.ts";
import { csvOf, folder, hyperfolk, load, sampleTriples } from "../support/files.js";
import { range } from "../support/graphs.js";

const FOUR = ["a p rare", "a p top", "b q top", "c r top"].map((line) => line.split(" "));
const { store } = await load(csvOf(FOUR));
const command = (args, options) => hyperfolk(["query", store, ...args], options);

test("an aggregate sees the rows that were sorted and cut, under its released name", async () => {
  const cypher =
    "MATCH (t:Tag) WITH t ORDER BY t.degree DESC LIMIT 1 RETURN collect(t.name), sum(t.degree), count(*)";
  expect((await query(store, cypher)).rows).toEqual([
    { "COLLECT(t.name)": ["top"], "SUM(t.degree)": 3, "COUNT_STAR()": 1 },
  ]);
  expect((await query(store, "RETURN toFloat(1) / 2")).rows).toEqual([{ "toFloat(1) / 2": 0.5 }]);
});

test("Ladybug's own Cypher still runs, and a star gives no added variable", async () => {
  const own =
    "MATCH p = (:User {key: 'a'})-[:BY_USER|WITH_TAG* SHORTEST 1..4]-(:User {key: 'b'}) RETURN CAST(length(p) AS STRING) AS n, label(nodes(p)[1]) AS l";
  expect((await query(store, own)).rows).toEqual([{ n: "4", l: "User" }]);
  const { columns } = await query(store, "MATCH (a:Tagging)-->(:Tag)<--(b) RETURN *");
  expect(columns).toEqual(["a", "b"]);
});

test("sorted rows keep their order, also where several threads would share them", async () => {
  const cypher =
    "UNWIND range(1, 300000) AS i WITH i ORDER BY -i RETURN collect(i) = range(300000, 1, -1) AS same";
  expect((await query(store, cypher)).rows).toEqual([{ same: true }]);
});

test("letters that the engines count differently are warned of only where the graph has them", async () => {
  const warningsOn = async (path) => {
    const warnings = [];
    await query(path, "MATCH (t:Tag) RETURN size(t.name) AS n", {
      onWarning: (text) => warnings.push(text),
    });
    return warnings;
  };
  expect(await warningsOn(store)).toEqual([]);
  expect(await warningsOn((await load(csvOf([["u", "r", "👩‍🔬"]]))).store)).toEqual([
    expect.stringContaining("show as one"),
  ]);
});

test("a query comes from a file or from standard input", () => {
  const text = "// Two tags\r\nMATCH (t:Tag)\r\nRETURN count(t) AS é;\r\n";
  const path = folder({
    "a.cypher": `\ufeff${text}`,
    "b.cypher": Buffer.from(`\ufeff${text}`, "utf16le"),
    "c.cypher": Buffer.from(text, "latin1"),
  });
  for (const [args, input] of [
    [["--file", path("a.cypher")]],
    [["--file", path("b.cypher")]],
    [["-"], text],
    [[], text],
  ])
    expect(command([...args, "--csv"], { input }).stdout).toBe("é\n2\n");
  for (const [args, message] of [
    [["--file", path("c.cypher")], /c\.cypher is not UTF-8/],
    [["--file", path("none")], /none cannot be read \(ENOENT\)/],
    [[path("a.cypher")], /write --file/],
    [[], /Give a store and a query/],
  ])
    expect(command(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("--schema lists the model", () => {
  expect(command(["--schema"]).stdout).toContain(
    "(:Tagging)\n    time: time\n    boolean: keptAfterPruning\n(:Tagging)-[:BY_USER]->(:User)\n",
  );
  const { nodes } = JSON.parse(hyperfolk(["query", "--schema", "--json"]).stdout);
  expect(nodes[2]).toMatchObject({
    label: "Tag",
    properties: { key: "string", degreeViaUser: "integer" },
  });
});

test("a mistake shows before the graph is built", async () => {
  const fresh = (await load(csvOf(FOUR))).store;
  await expect(query(fresh, "MATCH (t:Tag RETURN t")).rejects.toThrow(/Parser exception/);
  await expect(query(fresh, "MATCH (t:Tag) RETURN t.degre")).rejects.toThrow(
    /Did you mean degree\?/,
  );
  await expect(query(fresh, "MATCH (t:Tag) DELETE t")).rejects.toThrow(/--write/);
  expect(existsSync(`${fresh}.graph`)).toBe(false);
});

test("a misspelt name gets the one that was meant", async () => {
  const ask = (name, params) => query(store, name, { params });
  await expect(ask("neighbors")).rejects.toThrow(/Did you mean neighbours\?/);
  await expect(ask("related-tags", { tag: "top", limt: 1 })).rejects.toThrow(
    /Did you mean limit\?/,
  );
  await expect(ask("related-tags", { tag: "raer" })).rejects.toThrow(/Did you mean "rare"\?/);
});

test("related-tags follows --weight, and says why it has fewer rows than were asked for", async () => {
  // x is on 4 resources. It shares 3 with wide, which is on 30, and 2 with near, which is on 2.
  const on = (tag, count) => range(count, (i) => ["u", `r${i}`, tag]);
  const path = folder()("s.db");
  await ingest(path, [
    ...on("x", 4),
    ...on("wide", 31).slice(1),
    ...on("near", 2),
    ["u", "r3", "third"],
  ]);
  const related = async (weight) => {
    await sync(path, { embedded: true, related: ["tag:resource"], weight, topK: 3 });
    return (await query(path, "related-tags", { params: { tag: "x" } })).rows;
  };
  const keys = (rows) => rows.map(({ key }) => key);
  expect(keys(await related("shared"))).toEqual(["wide", "near", "third"]);
  expect(keys(await related("jaccard"))).toEqual(["near", "third", "wide"]);
  expect((await related("cosine")).map(({ weight }) => weight)).toEqual([
    2 / Math.sqrt(8),
    1 / 2,
    3 / Math.sqrt(120),
  ]);
  const withLimit = (limit) =>
    hyperfolk(["query", path, "related-tags", "--param", "tag=x", "--param", `limit=${limit}`])
      .stderr;
  expect(withLimit(50)).toMatch(/keeps only 3 neighbours.*--top-k 50 --embedded/);
  expect(withLimit(3)).not.toContain("warning");
});

test("a table of a huge result is cut, and the graph can be removed", async () => {
  const large = (await load(csvOf(sampleTriples(3000)))).store;
  const { stderr } = hyperfolk([
    "query",
    large,
    "MATCH (a:Tagging), (b:Tagging), (c:Tagging) RETURN a.time, b.time, c.time",
  ]);
  expect(stderr).toMatch(/^1,000 rows from .*\nThere are more/);
  await sync(large, { embedded: true, remove: true });
  expect(existsSync(`${large}.graph`)).toBe(false);
});
