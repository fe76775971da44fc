import { describe, expect, test } from "vitest";
import { inspect } from "../../src/index.ts";
import { listInputFiles } from "../../src/load/read/list-files.ts";
import { database, lines } from "../support/exports.js";
import { folder, load, query, zip } from "../support/files.js";
import { range } from "../support/graphs.js";
import { workbook } from "../support/workbook.js";

const triples = ({ taggings }) => taggings.map((row) => row.slice(0, 3).join(" "));
const named = ({ store }) =>
  query(store, "SELECT user, resource, tag FROM named_taggings ORDER BY 1, 2, 3").map((row) =>
    row.join(" "),
  );
const json = (value, options) => load(JSON.stringify(value), options);

describe("one person's export", () => {
  const POCKET = "title,url,time_added,cursor,tags,status";

  test("Pocket's zip of parts is one user, named after the zip", async () => {
    const files = {
      "ann.zip": zip({
        "part_000000.csv": lines(POCKET, 'A,a,1700000000,,"x, y|z",unread'),
        "part_000001.csv": lines(POCKET, "B,b,1700000000,,z,archive"),
        "annotations/part_000000.json": '[{"url": "a", "highlights": [{"quote": "q"}]}]',
      }),
    };
    const loaded = await load(files, { input: "ann.zip" });
    expect([triples(loaded), loaded.warnings]).toEqual([["ann a x, y", "ann a z", "ann b z"], []]);
  });

  test.each([
    [
      "Raindrop",
      lines(
        "id,title,note,excerpt,url,folder,tags,created",
        '1,T,,,a,F,"x y, z",2024-01-02T03:04:05.000Z',
      ),
    ],
    [
      "linkding",
      '{"count": 1, "results": [{"id": 1, "url": "a", "tag_names": ["x y", "z"], "date_added": "2024-01-02T03:04:05Z"}]}',
    ],
    [
      "Pocket's HTML",
      '<html><ul><li><a href="a" time_added="1704164645" tags="x y,z">T</a></li></ul></html>',
    ],
  ])("%s needs no flag", async (_, content) => {
    const { taggings, warnings } = await load({ "ann.txt": content }, { input: "ann.txt" });
    expect(taggings).toEqual(
      ["x y", "z"].map((tag) => ["ann", "a", tag, "2024-01-02T03:04:05.000Z"]),
    );
    expect(warnings).toEqual([]);
  });

  test.each([
    [lines("url,tag", "a,x"), {}],
    [lines("a\tx"), { columns: "resource,tag" }],
    ['[{"url": "a", "tags": ["x"], "author": "Writer"}]', {}],
    [lines('{"url": "a", "tag": "x"}', '{"url": "a", "tag": "x"}'), {}],
    [database("CREATE TABLE t (url, tag); INSERT INTO t VALUES ('a', 'x')"), {}],
  ])("--user stands in for a column of users (%#)", async (content, options) => {
    const loaded = await load(content, { ...options, user: "me" });
    expect([triples(loaded), loaded.sources[0].reading.user, loaded.warnings]).toEqual([
      ["me a x"],
      "me",
      [],
    ]);
  });

  test("without --user, the refusal or the guess names that flag", async () => {
    await expect(load(lines("url,tag", "a,x"))).rejects.toThrow("one person's, use --user NAME");
    expect((await load(lines("ISBN,Author,tags", "1,W,x"))).warnings[0]).toContain(
      "use --user NAME",
    );
  });

  test("--user yields to a column that says user, or that --columns names", async () => {
    const real = await load(lines("user_id,url,tag", "7,a,x"), { user: "me" });
    expect([triples(real), real.warnings.length]).toEqual([["7 a x"], 1]);
    expect(
      triples(await load(lines("by,url,tag", "7,a,x"), { user: "me", columns: "user=by" })),
    ).toEqual(["7 a x"]);
  });
});

describe("JSON", () => {
  test("columns are matched by their labels, in whatever order", async () => {
    const content =
      '{"version": 1, "user": {"a": 1, "b": 2}, "item": {"b": "s", "a": "r"}, "tags": {"b": ["y"], "a": ["x", "z"]}}';
    expect(triples(await load(content))).toEqual(["1 r x", "1 r z", "2 s y"]);
  });

  test("columns of unequal length are refused", async () => {
    await expect(json({ user: [1, 2], item: [1], tag: ["a", "b"] })).rejects.toThrow(
      'the column "item" has 1 value, and another 2',
    );
  });

  test("a first column may be longer than all that is looked at", async () => {
    const note = Array(18).fill("x".repeat(1 << 20));
    const content = JSON.stringify({
      note,
      user: range(18, (i) => i),
      item: range(18, () => 1),
      tag: range(18, () => "t"),
    });
    expect((await inspect(folder({ "a.json": content })("a.json"))).counts.taggings).toBe(18);
  });

  test("one post with inner objects is no table of columns", async () => {
    const post = {
      user: { id: 1, name: "A" },
      item: { id: 2, name: "B" },
      tag: { id: 3, name: "c" },
    };
    expect(triples(await json(post))).toEqual(["1 2 c"]);
  });

  test("pandas's values need the order of the columns, and its table needs nothing", async () => {
    await expect(json([[1, 2, "x"]])).rejects.toThrow("arrays with no names");
    expect(triples(await json([[1, 2, "x"]], { columns: "user,resource,tag" }))).toEqual(["1 2 x"]);
    const schema = { fields: [{ name: "user", type: "integer" }], primaryKey: ["index"] };
    expect(
      triples(await json({ schema, data: [{ index: 0, user: 1, item: 2, tag: "x" }] })),
    ).toEqual(["1 2 x"]);
  });

  test("a post's key is its resource where it has no other", async () => {
    expect(
      triples(await json({ p1: { user: 1, tags: ["x"] }, p2: { user: 2, tags: ["y"] } })),
    ).toEqual(["1 p1 x", "2 p2 y"]);
  });

  test("GitHub's issues give the user's id and the labels' names", async () => {
    const issue = (id, labels) => ({
      url: `i${id}`,
      id,
      user: { login: "a", id: 9, url: "x" },
      labels,
      assignee: null,
    });
    const issues = [issue(1, [{ id: 5, url: "l", name: "bug" }]), issue(2, [])];
    for (const options of [{}, { columns: "user=user,tags=labels" }])
      expect(triples(await json(issues, options))).toEqual(["9 i1 bug"]);
    expect(triples(await json([issue(1, ["docs", { name: "bug" }])]))).toEqual([
      "9 i1 bug",
      "9 i1 docs",
    ]);
  });
});

describe("tables from databases", () => {
  test("acts-as-taggable-on keeps a post and a photo of one id apart, and names its tags", async () => {
    const header = "id,tag_id,taggable_type,taggable_id,tagger_type,tagger_id,context";
    const files = {
      "taggings.csv": lines(
        header,
        "1,5,Post,1,User,7,tags",
        "2,5,Photo,1,User,7,tags",
        "3,5,Post,2,NULL,NULL,tags",
      ),
      "tags.csv": lines("id,name,taggings_count", "5,tea,3"),
    };
    expect(named(await load(files, { input: "." }))).toEqual(["7 Photo:1 tea", "7 Post:1 tea"]);
    const asked = await load(files, { input: "taggings.csv", columns: "resource=taggable_id" });
    expect(asked.warnings[0]).toContain('another "taggable_type" were taken for one');
  });

  const STACK = {
    "Answers.csv": lines("Id,OwnerUserId,ParentId", "1,99,2"),
    "Questions.csv": lines(
      "Id,OwnerUserId,CreationDate,Title,Body",
      '1,11,2020-01-01T10:00:00Z,Why?,"a\nb"',
      "2,NA,2020-01-01T10:00:00Z,How?,c",
    ),
    "Tags.csv": lines("Id,Tag", "1,tea", "1,null", "2,tea", "3,milk"),
  };

  test.each([".", "Tags.csv", "*.csv"])(
    "tags are joined with their posts, given %s",
    async (input) => {
      const loaded = await load(STACK, { input });
      expect(named(loaded)).toEqual(["11 Why? null", "11 Why? tea"]);
      expect(loaded.taggings[0][3]).toBe("2020-01-01T10:00:00.000Z");
      expect(loaded.rows).toMatchObject({ read: 4, used: 2, skipped: 2 });
      expect(loaded.warnings[0]).toContain(
        "1 of 4 rows have an id that the file of questions lacks",
      );
    },
  );

  test("the posts may be any resource, and a change to them is seen", async () => {
    const files = {
      "photo_tags.csv": lines("photo_id,tag", "4,sea"),
      "photos.csv": lines("id,owner", "4.0,ann"),
    };
    expect(triples(await load(files, { input: "." }))).toEqual(["ann 4 sea"]);
    const path = folder({ ...files, "other.csv": "" });
    expect(await listInputFiles([path("photo_tags.csv")])).toContain(path("photos.csv"));
    expect(await listInputFiles([path("other.csv")])).toEqual([path("other.csv")]);
  });

  test("a table that only lists the tags gives names, and is never joined with the posts", async () => {
    const files = {
      "posts.csv": lines("id,user_id", "1,7", "2,8"),
      "post_tags.csv": lines("id,post_id,tag_id", "1,1,2"),
      "tags.csv": lines("id,tag_name", "1,tea", "2,milk"),
    };
    expect(named(await load(files, { input: "." }))).toEqual(["7 1 milk"]);
  });

  test("one of the two files alone, or a post with two owners, is refused", async () => {
    await expect(load(STACK, { input: "Questions.csv" })).rejects.toThrow(
      "load the folder that has both",
    );
    await expect(load({ "Tags.csv": STACK["Tags.csv"] }, { input: "Tags.csv" })).rejects.toThrow(
      "no questions.csv",
    );
    const twice = { ...STACK, "Questions.csv": lines("Id,OwnerUserId", "1,11", "1,12") };
    await expect(load(twice, { input: "Tags.csv" })).rejects.toThrow(
      /line 3: the id "1" comes again/,
    );
  });

  test.each([
    "-- MySQL dump 10.13\n--\n/*!40101 SET NAMES utf8 */;\n",
    "--\n-- PostgreSQL database dump\n--\n\n\\restrict abc\n\nSET statement_timeout = 0;\n",
    "PRAGMA foreign_keys=OFF;\nBEGIN TRANSACTION;\n",
    "create table t (user, item, tag);\n",
  ])("an SQL dump is refused with a recipe (%#)", async (start) => {
    await expect(
      load(`${start}INSERT INTO t (id, user, item, tag, x) VALUES\n(1, 1, 1, 'a', 1);\n`),
    ).rejects.toThrow(/is SQL.*psql.*mysql/s);
  });

  test("a sheet's column without a header does not shift the others", async () => {
    const rows = range(3, (i) => [`${i + 1}`, "r", "t", "a note"]);
    const loaded = await load(workbook({ S: [["user", "item", "tag"], ...rows] }));
    expect(triples(loaded)).toEqual(["1 r t", "2 r t", "3 r t"]);
  });

  test("rows that are only too long are not R's", async () => {
    await expect(load(lines("user,item,tag", "5,r,a,b", "2,s,c,d", "9,t,e,f"))).rejects.toThrow(
      "4 fields, not 3",
    );
  });
});
