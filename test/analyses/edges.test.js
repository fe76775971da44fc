import { readdirSync, readFileSync } from "node:fs";
import { DOMParser } from "linkedom";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { exportTaggings, ingest, project } from "../../src/index.ts";
import { csvOf, folder, hyperfolk, load, sampleTriples } from "../support/files.js";
import { range } from "../support/graphs.js";

const TAGS = { onto: "tag", via: ["resource"] };
const SMALL = [
  ["u", 1, "=a"],
  ["u", 1, "<b>&"],
  ["u", 2, "=a"],
  ["u", 2, "<b>&"],
  ["u", 2, "c\x01"],
  ["u", 3, "alone"],
];

test("CSV has each pair once, with the chosen weight", async () => {
  const { store } = await load(csvOf(SMALL));
  const file = folder()("e.csv");
  const { stdout } = hyperfolk([
    "project",
    store,
    "--onto",
    "tag",
    "--via",
    "resource",
    "--edges",
    file,
    "--weight",
    "newman",
    "--min-shared",
    "2",
  ]);
  expect(stdout).toContain("Wrote 1 edge to");
  expect(readFileSync(file, "utf8")).toBe(
    "source,target,weight,shared,type,sourceName,targetName\n'=a,<b>&,1.5,2,undirected,'=a,<b>&\n",
  );
});

test("GraphML has every vertex, and text stays text", async () => {
  const { store } = await load(csvOf(SMALL));
  const edges = folder()("e.graphml");
  await project(store, { ...TAGS, edges, weight: "jaccard" });
  const document = new DOMParser().parseFromString(readFileSync(edges, "utf8"), "text/xml");
  const values = (key) =>
    [...document.querySelectorAll(`data[key=${key}]`)].map((data) => data.textContent);
  expect(values("name")).toEqual(["=a", "<b>&", "c\ufffd", "alone"]);
  expect(values("weight")).toEqual(["1", "0.5", "0.5"]);
});

test("edges onto two kinds name each end's kind, and count the taggings or connectors shared", async () => {
  const { store } = await load(
    csvOf([
      ["a", 1, 1],
      ["b", 1, 1],
      ["a", 2, "x"],
    ]),
  );
  const path = folder();
  const edgesVia = async (via) => {
    const options = { onto: ["tag", "resource"], via: [via], edges: path("e.csv") };
    const { pairs } = await project(store, options);
    const rows = Papa.parse(readFileSync(options.edges, "utf8").trim()).data.slice(1);
    expect(rows).toHaveLength(pairs[0].edges);
    return rows.map((row) => row.slice(0, 3).join(" ")).sort();
  };
  expect(await edgesVia("tagging")).toEqual(["resource:1 tag:1 2", "resource:2 tag:x 1"]);
  expect(await edgesVia("user")).toEqual([
    "resource:1 resource:2 1",
    "resource:1 tag:1 2",
    "resource:1 tag:x 1",
    "resource:2 tag:1 1",
    "resource:2 tag:x 1",
    "tag:1 tag:x 1",
  ]);
  await project(store, { onto: ["resource", "tag"], via: ["tagging"], edges: path("e.graphml") });
  const kinds = [...readFileSync(path("e.graphml"), "utf8").matchAll(/key="kind">(\w+)/g)];
  expect(kinds.map(([, kind]) => kind)).toEqual(["resource", "resource", "tag", "tag"]);
});

test("no file of edges takes the place of its store", async () => {
  const path = folder({ "in.csv": csvOf(SMALL) });
  await ingest(path("store.csv"), path("in.csv"));
  await expect(project(path("store.csv"), { ...TAGS, edges: path("store.csv") })).rejects.toThrow(
    /is the store itself/,
  );
});

test("the pruned variant's edges are those of its taggings, in any order of rows", async () => {
  const pairs = async (store, variant) => {
    const edges = folder()("e.csv");
    await project(store, { onto: "user", via: ["tag"], edges, variant, topK: 2 });
    const rows = Papa.parse(readFileSync(edges, "utf8").trim()).data.slice(1);
    return rows.map(([a, b, weight]) => `${[a, b].sort()} ${weight}`).sort();
  };
  const { store } = await load(csvOf(sampleTriples(900).reverse()));
  const path = folder();
  await exportTaggings(store, path("pruned.csv"), { variant: "pruned" });
  await ingest(path("copy.db"), path("pruned.csv"));
  const pruned = await pairs(store, "pruned");
  expect(pruned.length).toBeGreaterThan(97);
  expect(pruned).toEqual(await pairs(path("copy.db"), "raw"));
});

test.each([
  [{ maxEdges: 1000 }, /would have 4,950 edges.*--top-k/],
  [{ maxEdges: 1000, minWeight: 0.5 }, /would have about 5,000 edges/],
  [{ maxEdges: 4000, minWeight: 0.5 }, /would have at least 4,001 edges/],
  [{ via: undefined }, /one projection/],
  [{ onto: ["user", "tag"], via: undefined }, /--via tagging/],
  [{ onto: ["user", "tag"], significant: true }, /pairs of one kind/],
  [{ fdr: 0.1 }, /Add --significant/],
  [{ null: "habits" }, /--null applies only.*Add --significant/],
  [{ via: ["user"], significant: true, null: "habits" }, /For tags via user, leave --null out/],
  [{ edges: undefined, null: "degrees" }, /Add --edges/],
  [{ edges: "e.txt" }, /\.csv or \.graphml/],
  [{ edges: undefined, topK: 3 }, /Add --edges/],
])("%j is refused, and leaves no file", async (options, message) => {
  const { store } = await load(csvOf(range(100, (i) => ["u", "r", i])));
  const path = folder();
  await expect(project(store, { ...TAGS, edges: path("e.csv"), ...options })).rejects.toThrow(
    message,
  );
  expect(readdirSync(path())).toEqual([]);
});
