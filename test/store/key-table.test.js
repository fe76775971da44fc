import fc from "fast-check";
import { expect, test } from "vitest";
import { KeyTable } from "../../src/store/load-buffer/key-table.ts";
import { range } from "../support/graphs.js";

test("it numbers keys as a Map would", () => {
  const key = fc.oneof(
    fc.string({ maxLength: 2 }),
    // Alike but for one end, around the length at which a key no longer fits its slot.
    fc
      .tuple(fc.nat(9), fc.constantFrom("", "\0", "a", "é"), fc.boolean())
      .map(([length, end, first]) =>
        first ? end + "\0".repeat(length) : "\0".repeat(length) + end,
      ),
    fc.string({ unit: "binary", size: "medium" }),
  );
  fc.assert(
    fc.property(fc.array(key, { size: "large" }), (keys) => {
      const table = new KeyTable();
      const map = new Map();
      for (const each of keys) {
        expect(table.find(each)).toBe(map.get(each) ?? -1);
        if (!map.has(each)) map.set(each, map.size);
        expect(table.intern(each)).toBe(map.get(each));
      }
      expect(range(table.size, (id) => table.key(id))).toEqual([...map.keys()]);
    }),
    { numRuns: 30 },
  );
});

test("keys whose 32-bit hashes collide stay apart", () => {
  // Among this many, some twenty pairs are expected to.
  const keys = range(400_000, (i) =>
    (Math.imul(i, 2654435761) >>> 0).toString(16).padStart(9, "x"),
  );
  const table = new KeyTable();
  expect(keys.every((key, i) => table.intern(key) === i)).toBe(true);
  expect(keys.every((key, i) => table.find(key) === i)).toBe(true);
});
