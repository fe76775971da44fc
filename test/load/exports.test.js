import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import Database from "better-sqlite3";
import { describe, expect, test } from "vitest";
import { ingest } from "../../src/index.ts";
import { listInputFiles } from "../../src/load/read/list-files.ts";
import { database, EXPORTS, exportIn, lines } from "../support/exports.js";
import { folder, load, query, zip } from "../support/files.js";
import { range } from "../support/graphs.js";
import { number, workbook } from "../support/workbook.js";

const named = ({ store }) =>
  query(store, "SELECT user, resource, tag, time FROM named_taggings ORDER BY 1, 2, 3");
const usersOf = ({ taggings }) => [...new Set(taggings.map(([user]) => user))];
const post = (user) => JSON.stringify({ user, url: "r", tag: "t" });

describe.each(EXPORTS)("$format: $title", ({ format, files, input, options, ...wanted }) => {
  const packed = { ...files, [input]: gzipSync(files[input]) };

  test.each([
    ["by itself", files, input, {}],
    ["gzipped in a zip", { "all.zip": zip(packed) }, "all.zip", {}],
    ["in a folder, with its format named", files, ".", { format }],
  ])("%s", async (_, content, path, flags) => {
    const loaded = await load(content, { input: path, ...options, ...flags });
    expect(named(loaded)).toEqual(wanted.named);
    expect(loaded.sources.find(({ role }) => role === "taggings").reading.format).toBe(format);
    expect(loaded.rows).toMatchObject({ repeats: 0, skipped: 0, setAside: 0, ...wanted.rows });
    expect(loaded.counts).toMatchObject(wanted.counts ?? {});
    expect(loaded.ignored).toEqual([]);
    expect(loaded.warnings).toHaveLength(wanted.rows.setAside ?? 0);
  });

  test("has all its files listed", async () => {
    const paths = await listInputFiles([folder({ ...files, other: "" })(input)]);
    expect(paths.map((path) => basename(path))).toEqual(Object.keys(files).sort());
  });
});

test.each(["json", "xlsx", "sqlite", "stack-exchange", "pinboard", "delicious", "netscape", "hif"])(
  "%s that is cut short fails the load, even beside a good file",
  async (format) => {
    const { files, input } = exportIn(format);
    const bytes = Buffer.from(files[input]);
    for (const share of [0.5, 0.7, 0.95]) {
      const cut = bytes.subarray(0, Math.floor(share * bytes.length));
      await expect(load({ cut, good: lines(post("u")) }, { input: "." })).rejects.toThrow(
        /cut short/,
      );
    }
  },
);

describe("one-user exports", () => {
  const { "cat.html": html } = exportIn("netscape").files;
  const options = { input: ".", maxMalformed: 25 };

  test("load as one folksonomy", async () => {
    const files = {
      ...exportIn("pinboard").files,
      ...exportIn("delicious").files,
      "cat.html.gz": gzipSync(html),
    };
    expect(usersOf(await load(files, options))).toEqual(["ann", "bob", "cat"]);
    expect(usersOf(await load(files, { ...options, user: "me" }))).toEqual(["me"]);
  });

  test("of the same name in two folders stay two users", async () => {
    const loaded = await load({ "a/marks.html": html, "b/marks.html": html }, options);
    expect(loaded.counts.user).toBe(2);
    expect(loaded.warnings).toContainEqual(expect.stringContaining("taken for another user"));
  });

  test("from Pinboard's API have their own user, and only one", async () => {
    const page = (user) => `{"user":"${user}","posts":[{"href":"h","tags":"t"}]}\n`;
    expect(usersOf(await load(page("dan")))).toEqual(["dan"]);
    await expect(load(page("dan") + page("eve"))).rejects.toThrow(/line 2: a second user/);
  });

  test("are the only ones that --user applies to", async () => {
    const loaded = await load(lines(post("u")), { user: "me" });
    expect([usersOf(loaded), loaded.warnings]).toEqual([
      ["u"],
      [expect.stringContaining("no effect")],
    ]);
  });
});

describe("JSON", () => {
  test.each([
    ["on one line", `[${post("a")},${post("b")}]`],
    ["in pages", `{"data":[${post("a")}]}\n{"data":[${post("b")}]}\n`],
    ["as jq prints it", `${post("a")}\n${post("b")}\n`.replaceAll(",", ",\n")],
  ])("%s", async (_, content) => {
    const loaded = await load(content);
    expect([usersOf(loaded), loaded.warnings]).toEqual([["a", "b"], []]);
  });

  test("sets an odd item aside with its line, and fails on bad syntax", async () => {
    const items = [post("a").replace(",", ",\n"), "7", post("\0"), post("\ud800")];
    const { store } = await load(`[\n${items.join(",\n")}]`, { maxMalformed: 99 });
    expect(query(store, "SELECT line, reason FROM set_aside_rows")).toEqual([
      [4, "not a JSON object"],
      [5, "a key has a NUL or half a character"],
      [6, "a key has a NUL or half a character"],
    ]);
    const lostQuote = `[${post("a")},\n${post("b").replace('t"}', "t}")},\n${post("c")}]`;
    await expect(load(lostQuote)).rejects.toThrow(/line 2: invalid JSON/);
  });

  test("whose posts come late, or begin with a long one, is read", async () => {
    const long = JSON.stringify({ user: "a", url: "r", tag: "t", body: "x".repeat(400_000) });
    const late = `{"people":[${range(40_000, () => '{"id":1}')}],"posts":[${post("a")}]}`;
    for (const content of [`[${long}]`, lines(long), late]) {
      expect(usersOf(await load(content))).toEqual(["a"]);
    }
  });

  test("says so if a second list of taggings comes after the start", async () => {
    const content = `{"train":[${range(9000, post)}],\n"test":[${post("b")}]}`;
    expect((await load(content)).warnings).toEqual([expect.stringContaining('"test" on line 2')]);
  });
});

describe("of several tables with taggings, one has to be named", () => {
  const sheet = (user) => [
    ["user", "item", "tag"],
    [user, "r", "t"],
  ];
  const table = (user) => `CREATE TABLE ${user} AS SELECT '${user}' user, 'r' item, 't' tag;`;

  test.each([
    ["list", `{"a":[${post("a")}],"b":[${post("b")}]}`],
    ["sheet", workbook({ a: sheet("a"), b: sheet("b") })],
    ["table", database(table("a") + table("b"))],
  ])("%s", async (noun, content) => {
    await expect(load(content)).rejects.toThrow(`${noun} "a" or "b". Choose one with --table`);
    await expect(load(content, { table: "c" })).rejects.toThrow(`no ${noun} "c". Use "a" or "b"`);
    expect(usersOf(await load(content, { table: "B" }))).toEqual(["b"]);
  });
});

test("a workbook may count days from 1904, and a malformed row has its number", async () => {
  const rows = [
    [],
    ["user", "item", "tag", "date"],
    ["u", "r", "a\nb", number(1, 1)],
    ["u", "s", "t", "soon"],
  ];
  const loaded = await load(workbook({ S: rows }, 'date1904="1"'), { maxMalformed: 50 });
  expect(loaded.taggings[0][3]).toBe("1904-01-02T00:00:00.000Z");
  expect(query(loaded.store, "SELECT line FROM set_aside_rows")).toEqual([[4]]);
});

describe("SQLite", () => {
  test("a view is read only when it is named", async () => {
    const content = database("CREATE VIEW v AS SELECT 'u' user, 'r' item, 't' tag");
    await expect(load(content)).rejects.toThrow(/v: read only with --table/);
    expect(usersOf(await load(content, { table: "v" }))).toEqual(["u"]);
  });

  test("rows in the write-ahead log count, and nothing is left beside the database", async () => {
    const path = folder();
    const db = new Database(path("live.db"));
    db.pragma("journal_mode = WAL");
    db.exec("CREATE TABLE t AS SELECT 'u' user, 'r' item, 't' tag");
    expect((await ingest(folder()("s.db"), path("live.db"))).added).toBe(1);
    expect(await listInputFiles([path("live.db")])).toEqual([path("live.db"), path("live.db-wal")]);
    db.close();
    expect((await ingest(folder()("s.db"), path("live.db"))).added).toBe(1);
    expect(readdirSync(path())).toEqual(["live.db"]);
  });

  test("a store in the input folder is passed over", async () => {
    const path = folder({ "in.jsonl": lines(post("u")) });
    await ingest(path("s.db"), path());
    const { ignored } = await ingest(path("s.db"), path());
    expect(ignored.map(({ reason }) => reason)).toEqual(["a hyperfolk store"]);
  });
});

test("BibSonomy without its posts' files says that resources are not shared", async () => {
  const loaded = await load(exportIn("bibsonomy").files.tas);
  expect(loaded.taggings.map((row) => row[1])).toEqual(["post:10", "post:12", "post:11"]);
  expect(loaded.warnings).toEqual([expect.stringContaining("neither bookmark nor bibtex")]);
});

describe("a file with no header", () => {
  test.each([
    ["a time and three numbers", "2024-02-13 13:30:00\t1\t2\t3\n"],
    ["four numbers", "1 2 3 1707831000\n"],
    ["numbers between bars", "1|2|2024-02-13|t\n"],
  ])("is not guessed from %s", async (_, content) => {
    await expect(load(content)).rejects.toThrow(/--columns user,resource,tag/);
  });

  test("is not taken for one that has a header in another order", async () => {
    const content = lines(
      "time\titem\tuser\ttag",
      ...range(9, () => "2024-02-13 13:30:00\t1\t2\tt"),
    );
    expect(usersOf(await load(content))).toEqual(["2"]);
  });
});

test.each([
  ["an edge of two users", ["user:a", "user:b", "tag:t"], "the edge 0 has no resource"],
  ["a node of no kind", ["user:a", "resource:r", "t"], 'the node "t" has no such kind'],
  [
    "a post of two tags",
    ["user:a", "resource:r", "tag:s", "tag:t"],
    "the edge 0 has 4 nodes, not 3",
  ],
])("HIF with %s is valid but not tripartite", async (_, nodes, why) => {
  const content = JSON.stringify({ incidences: nodes.map((node) => ({ edge: 0, node })) });
  await expect(load(content)).rejects.toThrow(`valid HIF, but not tripartite: ${why}`);
});

test("placeholder tags are kept unless dropped", async () => {
  const content = lines("user,item,tags", "u,r,No-Tag", 'u,s,"c++,x-import"', "u,t,cxx");
  expect((await load(content)).counts.tag).toBe(4);
  const { taggings, rows } = await load(content, { skipTags: "no-tag, *-import,c++" });
  expect([taggings, rows.skipped]).toEqual([[["u", "t", "cxx", null]], 2]);
  expect((await load(content, { skipTags: "none" })).warnings[0]).toContain("matched no tag");
});
