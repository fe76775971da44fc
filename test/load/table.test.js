import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/index.ts";
import { load, query } from "../support/files.js";
import { range } from "../support/graphs.js";

const CLEAN = "user,resource,tag\nu1,r1,café\nu2,007,new york\n";
const TAGGINGS = [
  ["u1", "r1", "café", null],
  ["u2", "007", "new york", null],
];
const tagsOf = ({ taggings }) => taggings.map(([, , tag]) => tag);
const goodRows = (count) => range(count, (i) => `u,r${i},t\n`).join("");

test.each([
  ["plain", CLEAN],
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16", iconv.encode(CLEAN, "utf-16be", { addBOM: true })],
  ["UTF-16 unmarked", Buffer.from(CLEAN, "utf16le")],
  ["Latin-1", Buffer.from(CLEAN, "latin1")],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["tabs", CLEAN.replaceAll(",", "\t")],
  ["bars", CLEAN.replaceAll(",", "|")],
  ["Excel's sep line", `sep=;\n${CLEAN.replaceAll(",", ";")}`],
  ["a title and blank lines", `user resource tag export\n\n${CLEAN}\n\n`],
  ["trailing separators", CLEAN.replaceAll("\n", ",\n")],
  [
    "decomposed accents and padding",
    'user, resource, tag\n u1 , r1 , CAFE\u0301\nu2,007, "New York" \n',
  ],
  [
    "synonyms in another order",
    "#Label,id,Item ID,user_id:token\ncafé,1,r1,u1\nnew york,2,007,u2\n",
  ],
  [
    "two files joined",
    `\ufeffuser,resource,tag\nu1,r1,café\n\ufeffuser,resource,tag\nu2,007,new york\n`,
  ],
])("the same taggings come from %s", async (_, content) => {
  expect((await load(content)).taggings).toEqual(TAGGINGS);
});

test("keys stay text, and only tags lose their case", async () => {
  const content = "user,resource,tag\nNA,007,Null\nna,7,1E5\n__proto__,7,null\n";
  expect((await load(content)).taggings.map((row) => row.join(" "))).toEqual([
    "NA 007 null ",
    "__proto__ 7 null ",
    "na 7 1e5 ",
  ]);
  expect(tagsOf(await load(content, { keepCase: true }))).toEqual(["Null", "null", "1E5"]);
});

describe("code pages", () => {
  const saved = (tag, encoding) => iconv.encode(`user,resource,tag\nu,r,${tag}\n`, encoding);

  test.each(["café", "größe", "ação", "l’été – “œuvre”", "à", "€5", "niño", "þjóð", "m²"])(
    "Western %s is read, and the guess is said",
    async (tag) => {
      const loaded = await load(saved(tag, "windows-1252"));
      expect(tagsOf(loaded)).toEqual([tag]);
      expect(loaded.warnings[0]).toMatch(/line 2 is not UTF-8.*--encoding/);
    },
  );

  test.each([
    ["рок", "windows-1251"],
    ["джаз", "koi8-r"],
    ["ροκ", "windows-1253"],
    ["żółw", "windows-1250"],
    ["音楽", "shift_jis"],
    ["歌", "gbk"],
    ["음악", "euc-kr"],
    ["café", "macintosh"],
    ["café", "cp850"],
  ])(
    "%s in %s is never guessed, and the message shows the flag that reads it",
    async (tag, encoding) => {
      const bytes = saved(tag, encoding);
      await expect(load(bytes)).rejects.toThrow(new RegExp(`--encoding ${encoding} .*${tag}"`));
      expect(tagsOf(await load(bytes, { encoding }))).toEqual([tag]);
      await expect(load(bytes, { encoding: "utf8" })).rejects.toThrow(/line 2.*not valid UTF-8/);
    },
  );

  test("a stray byte leaves the UTF-8 on its line as it is", async () => {
    const bytes = Buffer.concat([saved("é", "latin1").subarray(0, -1), Buffer.from(" über\n")]);
    expect(tagsOf(await load(bytes))).toEqual(["é über"]);
  });

  test("JSON that a code page breaks names the flag", async () => {
    const bytes = iconv.encode('[{"user":"u","url":"r","tag":"表x"}]', "shift_jis");
    await expect(load(bytes)).rejects.toThrow(/use --encoding/);
    expect(tagsOf(await load(bytes, { encoding: "shift_jis" }))).toEqual(["表x"]);
  });

  test("a garbled line in a file of UTF-8 gets a warning only", async () => {
    const bytes = Buffer.concat([saved("рок", "windows-1251"), Buffer.from("u,s,é\nu,t,ü\n")]);
    expect((await load(bytes)).warnings[0]).toContain("line 2 is not UTF-8");
  });
});

describe("columns", () => {
  test("by position, with or without a header", async () => {
    const rows = "x|café|u1|r1\nx|new york|u2|007\n";
    const columns = "-,tag,user,resource";
    expect((await load(rows, { columns })).taggings).toEqual(TAGGINGS);
    expect((await load(`n|label|owner|thing\n${rows}`, { columns })).taggings).toEqual(TAGGINGS);
    expect((await load(`a|b|c|d\n${rows}`, { columns, header: true })).taggings).toEqual(TAGGINGS);
  });

  test("by position, the separator is the one that fits all rows", async () => {
    const loaded = await load("u r a\nu r b,c,d\nu s a\n", { columns: "user,resource,tag" });
    expect(tagsOf(loaded)).toEqual(["a", "b,c,d", "a"]);
  });

  test("by name, with the rest detected", async () => {
    const content = CLEAN.replace("user,resource", "wer,was");
    expect((await load(content, { columns: "user=Wer,resource=2" })).taggings).toEqual(TAGGINGS);
  });

  test.each([
    [
      "no header",
      "1,2,3\n4,5,6\n",
      {},
      /It begins:\n {2}1,2,3\n {2}4,5,6\n.*--columns user,resource,tag/,
    ],
    ["ratings", "userId,movieId,rating,timestamp\n1,2,4.0,964982703\n", {}, /no tag column/],
    ["a row number for a resource", "id,user,thing,tag\n1,u,r,t\n", {}, /no resource column/],
    ["two candidates", "user,item_id,photo_id,tag\nu,1,2,t\n", {}, /"item_id" or "photo_id"/],
    ["an unknown role", CLEAN, { columns: "user,photo,tag" }, /"photo" is not/],
    ["an absent name", CLEAN, { columns: "tag=label" }, /no tag column/],
    ["one column twice", CLEAN, { columns: "user=1,tag=1" }, /two roles/],
    ["a web page", "<!DOCTYPE html>\n<title>404</title>\n", {}, /not a table/],
  ])("are not guessed from %s", async (_, content, options, message) => {
    const error = await load(content, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});

describe("lists of tags", () => {
  test.each(['"a b,c"', "a b|c", "<a b><c>", '"[""a b"", ""c""]"'])("%s", async (cell) => {
    const loaded = await load(`user,id,tags\nu,r,${cell}\nu,s,\n`);
    expect(tagsOf(loaded)).toEqual(["a b", "c"]);
    expect(loaded.rows).toMatchObject({ read: 2, used: 1, skipped: 1 });
  });

  test("are divided at spaces, or in a column named tag, only when asked", async () => {
    for (const [content, tagSeparator] of [
      ["user,item,tags\nu,r,a b\n", "space"],
      ["user,item,tag\nu,r,a|b\n", "bar"],
    ]) {
      expect((await load(content)).warnings[0]).toContain("--tag-separator");
      expect(tagsOf(await load(content, { tagSeparator }))).toEqual(["a", "b"]);
    }
  });
});

describe("every row is accounted for", () => {
  const MIXED = `user,resource,tag\n${goodRows(20)}u,r0,T\n,r,t\nu,r,\nu,r\nu,r,a,b\n`;

  test("as used, a repeat, skipped or set aside", async () => {
    const { rows, store, warnings } = await load(MIXED);
    expect(rows).toEqual({ read: 25, used: 20, repeats: 1, skipped: 2, setAside: 2 });
    expect(query(store, "SELECT line, reason, text FROM set_aside_rows")).toEqual([
      [25, "2 fields, not 3", "u,r"],
      [26, "4 fields, not 3", "u,r,a,b"],
    ]);
    expect(warnings[0]).toMatch(/2 malformed rows set aside.*line 25/);
  });

  test("also one that sorting has put above the header", async () => {
    const { rows, warnings } = await load(`Title,,\na,r,t\nuser,resource,tag\n${goodRows(20)}`);
    expect(rows).toMatchObject({ read: 21, used: 20, setAside: 1 });
    expect(warnings[0]).toContain("line 2 (it stands above the header)");
  });

  test("too many malformed rows fail the load", async () => {
    await expect(load(MIXED, { maxMalformed: 5 })).rejects.toThrow(
      /2 of 25 rows.*line 25.*--max-malformed/s,
    );
  });

  test("stray quotes that pair up are warned of", async () => {
    const content = `user,resource,tag\nu,r,"open\n${goodRows(3)}u,s,12"\n`;
    expect((await load(content)).warnings.join()).toContain("lines 2 to 6 look like rows");
    expect((await load(content, { quoting: false })).rows.used).toBe(5);
  });

  test("a stray quote that a later one closes into a wrong row costs one line", async () => {
    const { rows } = await load(`user,resource,tag\n"u,r,t\n${goodRows(20)}u,s,12"\n`);
    expect(rows).toMatchObject({ read: 22, used: 21, setAside: 1 });
  });

  test.each(["u,r", 'u,r,"cut in a quo'])("a file that ends in %j is cut short", async (end) => {
    await expect(load(`user,resource,tag\n${goodRows(50)}${end}`)).rejects.toThrow(
      /cut short.*line 52/,
    );
  });
});
