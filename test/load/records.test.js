import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { TextFile } from "../../src/load/read/files/text-file.ts";
import { forEachRecord } from "../../src/load/read/table/read-table.ts";

/** The records of bytes that arrive in chunks of the given sizes. */
function recordsOf(bytes, separator, sizes = [1 << 16]) {
  async function* open() {
    for (let at = 0, i = 0; at < bytes.length; at += sizes[i++ % sizes.length]) {
      yield bytes.subarray(at, at + sizes[i % sizes.length]);
    }
  }
  return TextFile.use({ path: "test", name: "test", size: null, open }, {}, async (file) => {
    const records = [];
    await forEachRecord(file, { separator, quoting: true }, 0, {
      record: (fields, line) => records.push([line, ...fields.map((field) => field.trim())]),
      malformed: (line) => records.push([line]),
    });
    return records;
  });
}

const cell = fc
  .string({ unit: fc.constantFrom(..."ab ,;\t\"'\n\ré😀") })
  .map((text) => `x${text}`.trim());

test("what Papa Parse writes is read back, in any encoding and cut anywhere", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(cell, cell, cell), { minLength: 1 }),
      fc.constantFrom(",", ";", "\t"),
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.constantFrom("utf8", "utf16le"),
      fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }),
      async (rows, delimiter, newline, encoding, sizes) => {
        const table = [["a", "b", "c"], ...rows];
        const text = `\ufeff${Papa.unparse(table, { delimiter, newline })}`;
        const records = await recordsOf(Buffer.from(text, encoding), delimiter, sizes);
        expect(records.map(([, ...fields]) => fields)).toEqual(table);
      },
    ),
    { numRuns: 300 },
  );
});

test("lines, characters and quotes that straddle chunks far into a file stay whole", async () => {
  const records = await recordsOf(
    Buffer.from('é😀,"a\r\nb"\r\n'.repeat(30_000)),
    ",",
    [4093, 1, 2],
  );
  expect(records).toHaveLength(30_000);
  expect(
    records.every(([line, a, b], i) => line === 2 * i + 1 && a === "é😀" && b === "a\r\nb"),
  ).toBe(true);
});

test("a stray quote costs its own line, whether another follows or not", async () => {
  const records = await recordsOf(Buffer.from('a,"b\nc,d\ne,"f"\ng,12" single\nh,"i\nj,k\n'), ",");
  expect(records).toEqual([
    [1],
    [2, "c", "d"],
    [3, "e", "f"],
    [4, "g", '12" single'],
    [5],
    [6, "j", "k"],
  ]);
});

test("between tabs, a stray quote is text", async () => {
  const records = await recordsOf(Buffer.from('a\t"heavy" metal\nb\t"open\nc\td\n'), "\t");
  expect(records).toEqual([
    [1, "a", '"heavy" metal'],
    [2, "b", '"open'],
    [3, "c", "d"],
  ]);
});
