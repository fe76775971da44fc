// The analyses that say what is not random, each on data where that is known.
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { CAUSES } from "../../src/analyses/attribute/parts.ts";
import { attribute, communities, departures } from "../../src/api/analyses.ts";
import { generate } from "../../src/export/generate/generate.ts";
import { ingest, project, prune, query, sync } from "../../src/index.ts";
import { csvOf, folder, load } from "../support/files.js";
import { graphOf, range } from "../support/graphs.js";
import { plainProjectedDegrees } from "../support/plain.js";
import { plantedBulkTagger, plantedTopics } from "../support/planted.js";

const rowsOf = (file) =>
  Papa.parse(readFileSync(file, "utf8").trim(), { header: true, dynamicTyping: true }).data;
const named = (projections, onto, via) =>
  projections.find((each) => each.onto === onto && String(each.via) === via);

describe("attribution", () => {
  async function generated(albums, poisson = { user: 4, resource: 1, tag: 4 }) {
    const path = folder();
    await generate({ poisson }, path("in.csv"), { taggings: 4000, albums });
    await ingest(path("s.db"), path("in.csv"));
    return path("s.db");
  }

  test.each([
    [{ tags: 4 }, "resource", "user", "manyTags"],
    [{ resources: 4 }, "tag", "user", "manyResources"],
  ])("albums of %j put the gap of %ss via %s down to %s", async (albums, onto, via, cause) => {
    const { projections, seeds } = await attribute(await generated(albums), { seed: 4, seeds: 2 });
    const { gap, parts, verdict } = named(projections, onto, via);
    expect(gap).toBeGreaterThan(0.4);
    expect(parts[cause] / gap).toBeGreaterThan(0.9);
    expect([verdict, seeds]).toEqual(["chance", [4, 5]]);
    for (const each of projections) {
      expect(CAUSES.reduce((sum, name) => sum + each.parts[name], 0)).toBeCloseTo(each.gap, 12);
      for (const name of CAUSES) expect(each.range[name]).toContain(each.parts[name]);
    }
    expect(projections.some(({ range: { remainder } }) => remainder[0] < remainder[1])).toBe(true);
  });

  test("the store's rule of pruning changes nothing", async () => {
    const store = await generated({ tags: 2, resources: 2 });
    const byPaper = await attribute(store, { seeds: 1 });
    await prune(store, { rule: "user-tag" });
    expect(await attribute(store, { seeds: 1 })).toEqual(byPaper);
  });

  test("dense random tagging puts it down to finite size", async () => {
    const store = await generated(undefined, { user: 20, resource: 10, tag: 30 });
    const { gap, parts } = named((await attribute(store, { seeds: 1 })).projections, "user", "tag");
    expect(gap).toBeGreaterThan(0.8);
    expect(parts.finiteSize / gap).toBeGreaterThan(0.9);
  });

  test("communities without multiple tagging leave it in the remainder", async () => {
    // In each of 150 groups, a Latin square: no user has a resource or a tag twice.
    const triples = range(150 * 9, (i) =>
      [i, Math.floor(i / 3), i + Math.floor(i / 3)].map((k) => `${Math.floor(i / 9)}-${k % 3}`),
    );
    const { projections } = await attribute((await load(csvOf(triples))).store, { seeds: 1 });
    for (const { gap, parts, verdict } of projections) {
      expect([parts.manyTags, parts.manyResources]).toEqual([
        expect.closeTo(0, 12),
        expect.closeTo(0, 12),
      ]);
      expect(parts.remainder / gap).toBeGreaterThan(0.95);
      expect(verdict).toBe("departs");
    }
  });
});

test("a planted bulk tagger departs most and heads the multiple taggers, and the CSV has everyone", async () => {
  const triples = [...plantedBulkTagger(2500), ["=cmd", "r1", "t1"]];
  const { store, counts } = await load(csvOf(triples));
  const csv = folder()("vertices.csv");
  const result = await departures(store, { csv, top: 3 });
  const [users, , tags] = result.departures.map(({ vertices }) => vertices);
  expect(users[0]).toMatchObject({ name: "bulk", degree: 300, neighbours: 0 });
  expect(users[0].score).toBeLessThan(-15);
  expect(Math.abs(users[1].score)).toBeLessThan(6);
  expect(
    tags
      .slice(0, 2)
      .map(({ name }) => name)
      .sort(),
  ).toEqual(["private0", "private1"]);
  expect(result.multipleTaggers[0]).toEqual({
    key: "bulk",
    name: "bulk",
    taggings: 300,
    removed: 299,
    resources: 150,
    tags: 2,
  });

  const rows = rowsOf(csv);
  expect(rows).toHaveLength(counts.user + counts.resource + counts.tag);
  expect(rows.find(({ key }) => key === "bulk")).toMatchObject({
    pruned_degree: 1,
    neighbours_via_user: null,
    score_via_both: expect.closeTo(users[0].score, 2),
  });
  expect(rows.map(({ name }) => name)).toContain("'=cmd");
  const { graph, keys } = graphOf(triples);
  const plain = plainProjectedDegrees(graph, { onto: "tag", via: ["user"] });
  expect(
    Object.fromEntries(
      rows.filter(({ kind }) => kind === "tag").map((row) => [row.key, row.neighbours_via_user]),
    ),
  ).toEqual(Object.fromEntries(keys.tag.map((key, tag) => [key, plain[tag]])));
  await expect(departures(store, { csv: store })).rejects.toThrow(/is the store itself/);
});

// Here different users bring a topic's tags to a resource, which only the degrees null can see.
describe("planted topics", () => {
  const loaded = load(csvOf(plantedTopics(4000)));

  test("are the communities of the tag network", async () => {
    const { vertices, edges, modularity } = await communities((await loaded).store, {
      size: 40,
      null: "degrees",
    });
    const labels = new Set(
      vertices.map(({ name, community }) => `${name.split("-")[0]} ${community}`),
    );
    expect([vertices.length, labels.size]).toEqual([40, 5]);
    expect(new Set(vertices.map(({ community }) => community))).toEqual(new Set(range(5)));
    expect(modularity).toBeGreaterThan(0.75);
    expect(edges.every(({ shared, expected }) => shared > expected)).toBe(true);
  });

  test("give the same validated edges in a file and as RELATED", async () => {
    const { store } = await loaded;
    const edges = folder()("e.csv");
    const { written } = await project(store, {
      onto: "tag",
      via: ["resource"],
      edges,
      significant: true,
      fdr: 0.01,
      null: "degrees",
    });
    const rows = rowsOf(edges);
    expect([rows.length, written.edges]).toEqual([written.validation.validated, rows.length]);
    expect(rows.length).toBeGreaterThan(100);
    expect(Math.max(...rows.map(({ log10P }) => log10P))).toBeLessThan(
      Math.log10(written.validation.threshold),
    );

    const embedded = { embedded: true };
    await sync(store, {
      ...embedded,
      related: ["tag:resource"],
      significant: true,
      fdr: 0.01,
      null: "degrees",
      topK: 50,
    });
    const related = await query(
      store,
      "MATCH (a:Tag)-[r:RELATED]->(b:Tag) RETURN a.key, b.key, r.shared",
      embedded,
    );
    const bothWays = rows.flatMap(({ source, target, shared }) => [
      [source, target, shared],
      [target, source, shared],
    ]);
    expect(related.rows.map((row) => String(Object.values(row))).sort()).toEqual(
      bothWays.map(String).sort(),
    );

    const size = async (options) =>
      (await sync(store, { dryRun: true, ...options })).related[0].edges;
    expect(await size({})).toBe(bothWays.length);
    expect(await size({ significant: false })).toBeGreaterThan(5 * bothWays.length);
  });
});
