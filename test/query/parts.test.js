import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { PROJECTIONS } from "../../src/hypergraph/kinds.ts";
import { NeighbourFinder } from "../../src/measure/edges/neighbours.ts";
import { DEFAULT_RELATED, WEIGHTS } from "../../src/measure/edges/settings.ts";
import { mayReadRelated } from "../../src/query/cypher/reads-related.ts";
import { computeGraph } from "../../src/query/graph/build.ts";
import { CsvBytes } from "../../src/query/graph/csv-bytes.ts";
import { planGraph } from "../../src/query/graph/read-source.ts";
import { transactionIn } from "../../src/query/neo4j/last-transaction.ts";
import { csvOf, load, sampleTriples } from "../support/files.js";
import { range } from "../support/graphs.js";

test.each(WEIGHTS)("RELATED by %s from shards equals one search, ties included", async (weight) => {
  const { store } = await load(csvOf(sampleTriples(600)));
  const settings = { ...DEFAULT_RELATED, weight, topK: 3, projections: [...PROJECTIONS] };
  const { source, sets } = await planGraph(store, {}, settings);
  const sharded = sets.map((set) => ({ ...set, shards: 3 }));
  for (const edges of (await computeGraph(store, { source, sets: sharded }, {})).related) {
    const finder = new NeighbourFinder(source.raw, edges, settings, source.keyHashes[edges.onto]);
    const weighted = weight === "shared" ? edges.shared : (edges.weights ?? edges.figures);
    const plain = range(finder.vertexCount).flatMap((vertex) =>
      [...finder.neighboursOf(vertex)].map((other) =>
        String([vertex, other, finder.shared(other), finder.jaccard(other), finder.weight(other)]),
      ),
    );
    const columns = [edges.sources, edges.targets, edges.shared, edges.figures, weighted];
    expect(range(edges.targets.length, (at) => String(columns.map((c) => c[at])))).toEqual(plain);
  }
});

test("lines for loaders read back as they were", () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: "grapheme" }), fc.constant('a"\n,é'));
  const cell = fc.oneof(text, fc.nat(), fc.integer(), fc.double(), fc.boolean(), fc.constant(null));
  const check = (rows) => {
    const csv = new CsvBytes();
    for (const row of rows) csv.add(row);
    const { data } = Papa.parse(csv.take().toString(), { delimiter: ",", newline: "\n" });
    expect(data.slice(0, -1)).toEqual(rows.map((row) => row.map((each) => String(each ?? ""))));
  };
  fc.assert(fc.property(fc.array(fc.array(cell, { minLength: 2 }), { minLength: 1 }), check));
  check([[2 ** 31, "é".repeat(2e6), 10]]);
});

test.each([
  ["MATCH (t:Tag {name: 'hip-hop'}) RETURN t.degree - 1", false],
  ["MATCH (u)<-[:BY_USER]-(t)-[l:ON_RESOURCE|WITH_TAG]->(v) RETURN u", false],
  ["MATCH (a)-[:related]->(b) RETURN b", true],
  ["MATCH (a)-[r]->(b) RETURN b", true],
  ["MATCH (a)-->(b) RETURN b", true],
  ["MATCH (a)- -(b) RETURN b", true],
  ["MATCH (a)-/* x */[*2]-(b) RETURN b", true],
  ["MATCH (a)\u2014\u2014(b) RETURN b", true],
  ["MATCH (t)-[:BY_USER]->(u) WHERE EXISTS { MATCH (u)--() } RETURN u", true],
  ["CALL show_tables() RETURN *", true],
])("whether RELATED may matter to %s: %s", (cypher, may) => {
  expect(mayReadRelated(cypher)).toBe(may);
});

test("a bookmark gives its transaction's number, and one of an unknown form gives none", () => {
  const bookmark = (hex) => `FB:${Buffer.from(hex, "hex").toString("base64")}`;
  const at = (integer) => transactionIn(bookmark(`91cc10${"ab".repeat(16)}${integer}90`));
  expect(["06", "c90100", "ca00010000", "cb0000000100000000"].map(at)).toEqual([
    6,
    256,
    65_536,
    2 ** 32,
  ]);
  for (const unknown of [
    at("c901"),
    at("f0"),
    at("cb7fffffffffffffff"),
    transactionIn("neo4j:tx6"),
  ])
    expect(unknown).toBeUndefined();
});
