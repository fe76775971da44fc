import fc from "fast-check";
import { expect, test } from "vitest";
import { closeHalves, edgeSlot, evenHalves, taggingSlot } from "../../src/query/neo4j/rounds.ts";
import { rowText } from "../../src/query/neo4j/row-text.ts";
import { fromText, WholeFloat } from "../../src/query/parameters.ts";
import { toJson } from "../../src/query/values.ts";
import { range } from "../support/graphs.js";

test("the two lanes of a round share no node", () => {
  const clashes = (items, slot, touch) =>
    items.flatMap((a) => items.filter((b) => (slot(...a) ^ slot(...b)) === 1 && touch(a, b)));
  const triples = range(8, (i) => [i & 1, (i >> 1) & 1, i >> 2]);
  expect(
    clashes(triples, taggingSlot, (a, b) => a.some((vertex, kind) => vertex === b[kind])),
  ).toEqual([]);
  const pairs = range(4, (i) => [i & 1, i >> 1]);
  expect(clashes(pairs, edgeSlot, (a, b) => a.some((vertex) => b.includes(vertex)))).toEqual([]);
  expect(new Set(triples.map((triple) => taggingSlot(...triple)))).toEqual(new Set(range(8)));
  expect(new Set(pairs.map((pair) => edgeSlot(...pair)))).toEqual(new Set(range(3)));
});

test("the halves differ in weight by no more than one vertex's degree", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(50), { minLength: 1 }), (degrees) => {
      const halves = evenHalves(Int32Array.from(degrees));
      const lead = degrees.reduce((sum, degree, v) => sum + (halves[v] ? degree : -degree), 0);
      expect(Math.abs(lead)).toBeLessThanOrEqual(Math.max(...degrees));
    }),
  );
});

test("albums stay together in halves that are still even", () => {
  const [albums, size] = [200, 8];
  const lists = range(albums * size, (v) =>
    range(size, (i) => v - (v % size) + i).filter((other) => other !== v),
  );
  const starts = range(lists.length + 1, (v) => v * (size - 1));
  const halves = closeHalves(lists.length, [{ starts, targets: lists.flat() }]);
  const cut = lists.flatMap((list, v) => list.filter((other) => halves[other] !== halves[v]));
  expect(cut.length / lists.flat().length).toBeLessThan(0.2);
  expect(halves.reduce((sum, half) => sum + half) / halves.length).toBeCloseTo(0.5, 1);
});

test("rows are written as joining them would", () => {
  const value = fc.oneof(
    fc.maxSafeInteger(),
    fc.nat(15).map((digits) => 10 ** digits),
    fc.double({ noNaN: true }),
    fc.constantFrom(null, true, false, "user,resource", "pruned"),
  );
  fc.assert(
    fc.property(fc.array(fc.array(value, { minLength: 1 }), { size: "medium" }), (rows) => {
      expect(rowText(rows, (row) => row)).toBe(rows.map((row) => row.join(" ")).join(";"));
    }),
  );
});

test("a parameter is JSON with exact integers, or else text", () => {
  const texts = [
    "52",
    '"52"',
    "007",
    "1.5",
    "2.0",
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
    new WholeFloat(2),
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
