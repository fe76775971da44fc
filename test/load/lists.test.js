import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { inspect } from "../../src/index.ts";
import { detectTagList } from "../../src/load/read/lists/detect.ts";
import { lines } from "../support/exports.js";
import { folder, load } from "../support/files.js";

const csv = (header, cells) =>
  `${Papa.unparse([["user", "item", header], ...cells.map((cell, i) => ["u", `r${i}`, cell])])}\r\n`;
const tagsOf = ({ taggings }) => taggings.map(([, , tag]) => tag);

const escaped = (text, quote) =>
  quote +
  text
    .replace(/\\/g, "\\\\")
    .replaceAll(quote, `\\${quote}`)
    .replace(/\n/g, "\\n")
    .replace(/\t/g, "\\t") +
  quote;
const repr = (text) => escaped(text, text.includes("'") && !text.includes('"') ? '"' : "'");
const reprs = (tags) => tags.map(repr).join(", ");

/** How each program prints a list of text. */
const PRINTERS = {
  "a Python list": (tags) => `[${reprs(tags)}]`,
  "a tuple": (tags) => `(${reprs(tags)}${tags.length === 1 ? "," : ""})`,
  "a set": (tags) => (tags.length === 0 ? "set()" : `{${reprs(tags)}}`),
  "a NumPy array": (tags) => `[${tags.map(repr).join("\n ")}]`,
  "a NumPy repr": (tags) => `array([${reprs(tags)}], dtype='<U9')`,
  "a list of NumPy strings": (tags) => `[${tags.map((tag) => `np.str_(${repr(tag)})`).join(", ")}]`,
  "a list of dictionaries": (tags) =>
    `[${tags.map((tag) => `{'id': 7, 'name': ${repr(tag)}, 'x': None}`).join(", ")}]`,
  JSON: JSON.stringify,
  "an R vector": (tags) =>
    tags.length < 2
      ? (tags[0] ?? "character(0)")
      : `c(${tags.map((tag) => escaped(tag, '"')).join(", ")})`,
  "a PostgreSQL array": (tags) =>
    `{${tags.map((tag) => (/[\s{},"\\]/.test(tag) ? `"${tag.replace(/["\\]/g, "\\$&")}"` : tag))}}`,
  "a DuckDB list": (tags) =>
    `[${tags.map((tag) => (/[[\]{}(),:='"]/.test(tag) ? `'${tag.replace(/['\\]/g, "\\$&")}'` : tag)).join(", ")}]`,
  "quotations between bars": (tags) =>
    tags.map((tag) => `"${tag.replaceAll('"', '""')}"`).join("|") || "[none]",
};

const tag = fc
  .string({ unit: fc.constantFrom(..."ab7 ,;:|\t\n\"'\\<>[]{}()é語😀") })
  .map((text) => `k${text}`.trim());

test.each(Object.keys(PRINTERS))("any tags read back from %s, under either header", (name) => {
  fc.assert(
    fc.property(fc.array(fc.array(tag)), fc.boolean(), (more, isList) => {
      const lists = [["tea", "green tea"], ...more];
      const cells = lists.map((tags) => PRINTERS[name](tags));
      const { split } = detectTagList(cells, isList, {});
      expect(cells.map(split)).toEqual(lists);
    }),
    { numRuns: 150 },
  );
});

test.each([
  ["[u'caf\\xe9', b'na\\xc3\\xafve', '\\U0001f600']", ["café", "naïve", "😀"]],
  ["frozenset({'a', 'b'})", ["a", "b"]],
  ["['a', None, nan]", ["a"]],
  ["[12 7]", ["12", "7"]],
  ["[1234567890123456789, 2]", ["1234567890123456789", "2"]],
  ["{{a,b},{c,NULL}}", ["a", "b", "c"]],
  ['[0:1]={"NULL",\'80s}', ["'80s", "null"]],
  ['c("a", NA, "\\u00e9")', ["a", "é"]],
  ["<a><b>", ["a", "b"]],
])("the cell %s", async (cell, tags) => {
  for (const header of ["tag", "tags"])
    expect(tagsOf(await load(csv(header, [cell])))).toEqual(tags);
});

test("R's 3:5 is a run among numbers, and a tag among words", async () => {
  expect(tagsOf(await load(csv("tag_ids", ["c(1, 7)", "3:5"])))).toEqual(["1", "7", "3", "4", "5"]);
  expect(tagsOf(await load(csv("tags", ['c("a", "b")', "16:9"])))).toEqual(["a", "b", "16:9"]);
});

test("tags that only look like lists stay whole", async () => {
  for (const tags of [
    ["[solved]", "[closed]"],
    ["(live)", "(2001)"],
    ["{x}", "<b>"],
    ["c(x)", "a"],
    ["[]", "a", "b"],
  ])
    expect(tagsOf(await load(csv("tag", tags)))).toEqual(tags);
});

test("a list that is broken, or that NumPy has shortened, is set aside", async () => {
  const cells = [...Array(20).fill("['a', 'b']"), "['a' 'b' ... 'y' 'z']", "['a', 'b"];
  const { rows, counts } = await load(csv("tags", cells));
  expect([rows.setAside, counts.tag]).toEqual([2, 2]);
});

test("a tag of millions of characters in a list costs its own row", async () => {
  for (const list of [(tag) => `['${tag}']`, (tag) => `{"${tag}"}`, (tag) => `"${tag}"|"b"`]) {
    const cells = [...Array(20).fill(list("a")), list("a".repeat(12e6))];
    expect((await inspect(Buffer.from(csv("tags", cells)))).rows.setAside).toBe(1);
  }
});

test("a list that comes only after the first rows is read, or warned of", async () => {
  const late = [...Array(30_000).fill("tea"), ...Array(100).fill("['a', 'b']")];
  const look = (header) => inspect(folder({ "t.csv": csv(header, late) })("t.csv"));
  expect((await look("tags")).counts.tag).toBe(3);
  expect((await look("tag")).warnings.join()).toContain(`"['a', 'b']" looks like a list`);
});

test("quotations between bars may hold the file's separator, also as its last field", async () => {
  const content = lines(
    "user,item,note,tags",
    'u,r,"x, y","a, b"|"c"',
    'u,s,x,d|"e, f"',
    "u,t,x,[none]",
  );
  for (const text of [content, content.replaceAll("\n", "\r\n")]) {
    const loaded = await load(text);
    expect(tagsOf(loaded)).toEqual(["a, b", "c", "d", "e, f"]);
    expect(loaded.rows).toMatchObject({ used: 2, skipped: 1, setAside: 0 });
  }
});

test("spaces divide tags only where the same words change their places", async () => {
  const phrases = ["green tea", "black tea", "green apple", "iced black tea", "new york"];
  expect(tagsOf(await load(csv("tags", phrases)))).toEqual(phrases);
  const loaded = await load(csv("tags", ["tea milk", "milk cake tea", "cake jam"]));
  expect(loaded.counts.tag).toBe(4);
  expect(loaded.warnings[0]).toContain('"tea milk" was read as several tags');
});

test("NULL for a whole list is no tag, but a real null or nan survives", async () => {
  const cells = ["a,b", "NULL", "\\N", "NA", "null", "nan"];
  const loaded = await load(csv("tags", cells));
  expect(tagsOf(loaded)).toEqual(["a", "b", "null", "nan"]);
  expect(loaded.rows).toMatchObject({ used: 3, skipped: 3 });
  expect(loaded.sources[0].reading["no tags"]).toBe("in 3 rows");
  expect(tagsOf(await load(csv("tags", cells), { asTyped: true }))).toContain("\\n");
  expect(tagsOf(await load(csv("tags", ["sql,NULL", "NULL"])))).toEqual(["null", "sql", "null"]);
  expect(tagsOf(await load(csv("tags", ["['nan']", "nan", "<NA>"])))).toEqual(["nan"]);
  expect(tagsOf(await load(csv("tags", ["<null><nan>", "<NA>", "NA"])))).toEqual([
    "nan",
    "null",
    "na",
  ]);
  const single = await load(csv("tag", ["a", "NULL"]));
  expect(tagsOf(single)).toEqual(["a", "null"]);
  expect(single.warnings[0]).toContain('use --skip-tags "NULL"');
});
