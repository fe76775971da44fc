import fc from "fast-check";
import { expect, test } from "vitest";
import { KINDS } from "../../src/hypergraph/kinds.ts";
import { InputError } from "../../src/index.ts";
import { loadFormats } from "../../src/load/read/format.ts";
import { normaliseKey } from "../../src/load/read/keys.ts";
import { newContext } from "../../src/load/read/read-context.ts";
import { readFiles } from "../../src/load/read/read-files.ts";
import { toStoredKey } from "../../src/load/read/table/stored-keys.ts";

const FORMATS = await loadFormats({});

/** All that comes of reading a table in chunks, and the number of rows that were read as bytes. */
async function read(text, chunk, options) {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const context = newContext(FORMATS, { maxMalformed: 100, onWarning, ...options });
  const { batch } = context;
  let asBytes = 0;
  const addBytes = batch.addBytes.bind(batch);
  batch.addBytes = (...row) => ++asBytes && addBytes(...row);
  async function* open() {
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length; at += chunk) yield bytes.subarray(at, at + chunk);
  }
  const file = { path: "pipe", name: "pipe", size: null, open, sibling: () => undefined };
  try {
    const [{ tally, sha256 }] = (await readFiles([file], false, context)).sources;
    const rows = Array.from({ length: batch.length }, (_, at) => [
      ...KINDS.map((kind) => batch.columns[kind].vertices.label(batch.columns[kind].numbers[at])),
      batch.times[at],
      batch.startsRow[at],
    ]);
    return [{ rows, tally, sha256, warnings }, asBytes];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [error.message, asBytes];
  }
}

const HEADER = ["user", "note", "resource", "tag", "time"];
const ODD = [
  "",
  " ",
  " a",
  "a ",
  "a b",
  '"',
  '"a"',
  'a"',
  "É",
  "\ufeffa",
  "\0",
  "\x7f",
  "\t",
  "\r",
  "\n",
  "a,b",
  "user",
  "null",
  '"a""b"',
  '"a,b"',
  '"a\\"',
  '" a"',
  '"a" ',
  '"a"|"b"',
  '""',
  "E\u0301",
  "\u212b",
  "İ",
  "ΟΔΟΣ",
  "\u1100\u1161",
  "a\u00a0",
  "\u0085",
  "𐐀",
  "2020年2月3日",
];
const cellLike = (...usual) =>
  fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 9 }, fc.constantFrom(...ODD));
const word = cellLike("a", "b7", "@AZ[", "~!", '"Q"', "éÉA", '"語😀"', "हिंदी");
const row = fc.oneof(
  {
    arbitrary: fc.tuple(
      word,
      word,
      word,
      word,
      cellLike("1500000000", '"1500000001"', "2020-02-03"),
    ),
    weight: 9,
  },
  fc.array(word, { maxLength: 7 }),
  fc.constant(HEADER),
);

test("lines read as bytes give what they give as text", async () => {
  let shortcuts = 0;
  const table = fc.record({
    rows: fc.array(row, { maxLength: 40, size: "max" }),
    separator: fc.constantFrom(",", "\t", " ", "|"),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r"),
    ended: fc.boolean(),
    chunk: fc.constantFrom(7, 100, 10_000),
    quoting: fc.boolean(),
    keepCase: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(table, async ({ rows, lineEnd, ended, chunk, ...options }) => {
      const lines = [HEADER, ...rows].map((cells) => cells.join(options.separator));
      const text = lines.join(lineEnd) + (ended ? lineEnd : "");
      const [fast, asBytes] = await read(text, chunk, options);
      // With tags to skip, each must be looked at as text.
      const [plain, none] = await read(text, chunk, { ...options, skipTags: "absent" });
      expect(fast).toEqual(plain);
      expect(none).toBe(0);
      shortcuts += asBytes;
    }),
    { numRuns: 500 },
  );
  expect(shortcuts).toBeGreaterThan(1000);
});

test("each character, alone or after a letter that it could join, gives the key that its text gives", () => {
  const wrong = [];
  let inPlace = 0;
  for (let code = 0x80; code < 0x20000; code++) {
    if (code >= 0xd800 && code < 0xe000) continue;
    for (const before of ["", "é", "가"]) {
      const text = before + String.fromCodePoint(code);
      const bytes = Buffer.from(text);
      const lowerCase = before !== "가";
      const isDone = toStoredKey(bytes, { from: 0, to: bytes.length }, lowerCase);
      const key = isDone ? bytes.toString() : normaliseKey(bytes.toString(), lowerCase);
      if (key !== normaliseKey(text, lowerCase)) wrong.push(text);
      inPlace += isDone;
    }
  }
  expect(wrong).toEqual([]);
  expect(inPlace).toBeGreaterThan(380_000);
});
