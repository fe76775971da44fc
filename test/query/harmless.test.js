import fc from "fast-check";
import { expect, test } from "vitest";
import { harmless } from "../../src/query/cypher/harmless.ts";
import { editedText, readCypher } from "../../src/query/cypher/pieces.ts";
import { generatedQuery } from "../support/cypher.js";

test.each([
  "LOAD FROM 'a.csv' RETURN *",
  "WITH 1 AS x load csv FROM 'file:///a' AS row RETURN row",
  "UNWIND [1] AS x WITH x LIMIT 1LOAD FROM 'a.csv' RETURN *",
  "UNWIND [1] AS x WITH x LIMIT $1LOAD FROM 'a.csv' RETURN *",
  "// a comment\rLOAD FROM 'a.csv' RETURN *",
  "PROFILE COPY (RETURN 1) TO 'a.csv'",
  "EXPORT DATABASE 'a'",
  "IMPORT DATABASE 'a'",
  "ATTACH 'a' AS b (dbtype lbug)",
  "INSTALL json",
  "LOAD EXTENSION json",
  "CHECKPOINT",
  "CALL read_csv_serial('a.csv') RETURN *",
  "CALL `read_parquet`('a') RETURN *",
  "CALL home_directory = 'a'",
  "CALL { CALL apoc.load.json('a') YIELD value RETURN value } RETURN 1",
  "RETURN apoc . cypher . runFirstColumnSingle('RETURN 1', {})",
  "RETURN 1; COPY (RETURN 1) TO 'a.csv'",
  "WITH 'a\\u0027 AS x LOAD CSV FROM $a AS r RETURN r //' RETURN 1",
  "WITH 1 AS x \\u004cOAD CSV FROM 'a' AS r RETURN r",
  "MATCH (n) DETACH DELETE n",
  "MATCH (n) SET n.name = 'a'",
  "TERMINATE TRANSACTIONS 'a'",
  "RETURN 'open",
  "",
])("%j is refused", (cypher) => {
  expect(() => harmless(cypher)).toThrow(/only reads the graph|one statement|open\./);
});

test.each([
  "MATCH (t:Tag {name: 'load from copy'}) RETURN t.name AS `set`",
  "EXPLAIN MATCH (t:Tagging) RETURN date.truncate('month', t.time)",
  "CALL db.labels()",
  "MATCH (t:Tag) CALL (t) { RETURN 1 AS x } RETURN x",
])("%j passes as it is", (cypher) => {
  expect(harmless(cypher)).toBe(cypher);
});

test("comments are blanked, so an engine cannot find code in them", () => {
  expect(harmless("RETURN /* **/ '*/ LOAD' // x\n AS a")).toBe(
    `RETURN${" ".repeat(8)}'*/ LOAD'${" ".repeat(5)}\n AS a`,
  );
});

test("reading a query loses no character of it", () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const { cypher } = generatedQuery(seed);
      expect([harmless(cypher), editedText(readCypher(cypher))]).toEqual([cypher, cypher]);
    }),
  );
});
