import fc from "fast-check";
import { expect, test } from "vitest";
import { edgeSlot, taggingSlot } from "../../src/graph/neo4j/rounds.ts";
import { fromText, toJson } from "../../src/graph/values.ts";
import { range } from "../support/graphs.js";

test("the two lanes of a round share no node", () => {
  const clashes = (items, slot, touch) =>
    items.flatMap((a) => items.filter((b) => (slot(...a) ^ slot(...b)) === 1 && touch(a, b)));
  const triples = range(64, (i) => [i & 3, (i >> 2) & 3, i >> 4]);
  expect(
    clashes(triples, taggingSlot, (a, b) => a.some((vertex, kind) => vertex === b[kind])),
  ).toEqual([]);
  const pairs = range(64, (i) => [i & 7, i >> 3]);
  expect(clashes(pairs, edgeSlot, (a, b) => a.some((vertex) => b.includes(vertex)))).toEqual([]);
  expect(new Set(triples.map((triple) => taggingSlot(...triple)))).toEqual(new Set(range(8)));
  expect(new Set(pairs.map((pair) => edgeSlot(...pair)))).toEqual(new Set(range(6)));
});

test("a parameter is JSON with exact integers, or else text", () => {
  const texts = [
    "52",
    '"52"',
    "007",
    "1.5",
    "rock",
    "true",
    '[9007199254740993, "i1", {"2": -3}]',
    "",
  ];
  expect(texts.map(fromText)).toEqual([
    52,
    "52",
    "007",
    1.5,
    "rock",
    true,
    [9007199254740993n, "i1", { 2: -3 }],
    "",
  ]);
});

test("JSON is written as JSON.stringify would, and read back", () => {
  const noHugeFloats = (value) => !/\d{16}/.test(JSON.stringify(value).replace(/\.\d+/g, ""));
  fc.assert(
    fc.property(fc.jsonValue().filter(noHugeFloats), (value) => {
      expect(toJson(value)).toBe(JSON.stringify(value));
      expect(toJson(fromText(toJson(value)))).toBe(toJson(value));
    }),
  );
});
