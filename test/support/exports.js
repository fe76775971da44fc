// A small export in each format, with that format's traps, and what it must load as.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import Database from "better-sqlite3";
import { folder } from "./files.js";
import { number, workbook } from "./workbook.js";

export const lines = (...rows) => `${rows.join("\n")}\n`;

export function database(fill) {
  const path = folder()("made.db");
  const db = new Database(path);
  db.pragma("synchronous = OFF");
  typeof fill === "string" ? db.exec(fill) : fill(db);
  db.close();
  return readFileSync(path);
}

export function yfccLine(photo, user, seconds, tags) {
  const fields = [photo, user, "nick", "2001-01-01 00:00:00.0", seconds, "Cam", '"Title', "", tags];
  return [...fields, "geo%3Alat%3D1", ...Array(12).fill(""), "0"].join("\t");
}

const bibtex = (id, hash, title) =>
  Object.assign(Array(35).fill("\\N"), {
    0: id,
    26: "Two\\\nlines",
    27: "old",
    28: hash,
    31: title,
  }).join("\t");

const T = "2024-02-13T13:30:00.000Z";

/** `input` is the file with the taggings. `named` is user, resource and tag by name, and the time. */
export const EXPORTS = [
  {
    format: "json",
    title: "a list within an object, with nested fields, a long id and Python's NaN",
    input: "api.json",
    files: {
      "api.json": `{"page": 1, "people": [{"name": "x"}], "result": {"items": [
  {"owner": {"id": 9007199254740993}, "photo_id": 7.0, "tags": [{"name": "Café ]"}, {"name": "a\\"b"}], "time": 1707831000},
  {"owner": {"id": "007"}, "photo_id": 8, "tags": [{"name": "x"}], "time": NaN},
  {"owner": null, "photo_id": 9, "tags": []}
]}}`,
    },
    named: [
      ["007", "8", "x", null],
      ["9007199254740993", "7", 'a"b', T],
      ["9007199254740993", "7", "café ]", T],
    ],
    rows: { read: 3, skipped: 1 },
  },
  {
    format: "xlsx",
    title: "a title, numeric ids, dates, rich text, an error, a note and a second sheet",
    input: "book.xlsx",
    files: {
      "book.xlsx": workbook({
        Notes: [["Made by hand"]],
        Tags: [
          ["Our tags"],
          [],
          ["User ID", "Item", "Tag", "Date"],
          [number("1.2345678901E10"), number("7.0"), "Two\nlines\\n", number("45335.5625", 1)],
          [
            number(7, 3),
            number("9007199254740993"),
            number("1.1000000000000001"),
            number("45335.5625", 2),
            null,
            "a note",
          ],
          [
            "ann",
            "r",
            {
              attributes: 't="inlineStr"',
              content: "<is><r><t>東</t></r><r><t>京_x0021_</t></r><rPh><t>トウ</t></rPh></is>",
            },
          ],
          ["ann", "r", { attributes: 't="e"', content: "<f>NA()</f><v>#N/A</v>" }],
        ],
      }),
    },
    named: [
      ["007", "9007199254740993", "1.1", T],
      ["12345678901", "7", "two\nlines\\n", T],
      ["ann", "r", "東京!", null],
    ],
    rows: { read: 4, skipped: 1 },
  },
  {
    format: "sqlite",
    title: "one table among others, with a long id, a NULL and lists",
    input: "app.db",
    files: {
      "app.db": database(`
        CREATE TABLE users (id, name); INSERT INTO users VALUES (1, 'Ann');
        CREATE TABLE "my ""posts""" (id INTEGER, user_id, tags TEXT, created_at);
        INSERT INTO "my ""posts""" VALUES
          (9007199254740993, 1.0, '["a\\\\b", "C\\td"]', '2024-02-13 13:30:00'), (2, NULL, '["x"]', NULL)`),
    },
    named: [
      ["1", "9007199254740993", "a\\b", T],
      ["1", "9007199254740993", "c\td", T],
    ],
    rows: { read: 2, skipped: 1 },
  },
  {
    format: "stack-exchange",
    title: "a byte-order mark, both lists of tags, an answer, no owner and a control character",
    input: "Posts.xml",
    files: {
      "Posts.xml": `\ufeff<?xml version="1.0" encoding="utf-8"?>\r
<!-- <post> -->\r
<posts>\r
  <row Id="1" PostTypeId="1" CreationDate="2024-02-13T13:30:00.000" Body="&lt;row&gt;&#x1B;" OwnerUserId="7" Title="Crème &amp; ale?" Tags="&lt;c++&gt;&lt;hops&gt;" />\r
  <row Id="2" PostTypeId="2" OwnerUserId="8" Tags="|hops|" />\r
  <row Id="3" PostTypeId="1" OwnerDisplayName="gone" Tags="|hops|" />\r
  <row Id="4" PostTypeId="1" OwnerUserId="8" Tags="|c#|" />\r
</posts>`,
      "Users.xml": '<users><row Id="7" DisplayName="Ann" /></users>',
    },
    named: [
      ["8", "4", "c#", null],
      ["Ann", "Crème & ale?", "c++", T],
      ["Ann", "Crème & ale?", "hops", T],
    ],
    rows: { read: 4, skipped: 2 },
  },
  {
    format: "tagrec",
    title: "further columns and percent-encoding",
    input: "sample.txt",
    files: {
      "sample.txt": lines(
        '"0";"31";"1707831000";"c%23,web";""',
        '"1";"31";"1707831000";"12" vinyl";"";"";"http://example.org/";"a "title"; more"',
        '"1";"32";"1707831000";"";""',
      ),
    },
    named: [
      ["0", "31", "c%23", T],
      ["0", "31", "web", T],
      ["1", "31", '12" vinyl', T],
    ],
    rows: { read: 3, skipped: 1 },
  },
  {
    format: "recbole",
    title: "typed headers and a sequence",
    input: "set.inter",
    files: {
      "set.inter": lines(
        "user_id:token\titem_id:token\ttag:token_seq\ttimestamp:float",
        "1\t2\ta,b café\t1707831000.0",
      ),
    },
    named: [
      ["1", "2", "a,b", T],
      ["1", "2", "café", T],
    ],
    rows: { read: 1 },
  },
  {
    format: "sciencewise",
    title: "a # in the header and bare commas in names",
    input: "bookmarks.csv",
    files: {
      "bookmarks.csv": lines("#user_id, paper_id, concept_id", "21,hep/1v1,4", "21,hep/1v1,5"),
      "concepts.csv": lines("# ID, Name", '4,Spin, charge and "colour"'),
    },
    named: [
      ["21", "hep/1v1", "5", null],
      ["21", "hep/1v1", 'Spin, charge and "colour"', null],
    ],
    rows: { read: 2 },
  },
  ...[23, 25].map((columns) => ({
    format: "yfcc",
    title: `${columns} columns, URL-encoded`,
    input: "yfcc100m_dataset",
    files: {
      yfcc100m_dataset: lines(
        ...[
          yfccLine(11, "5@N00", 1707831000, "new+york,a%2Cb,caf%C3%A9,c%2B%2B"),
          yfccLine(12, "5@N00", 1707831000, ""),
        ].map((line, i) => (columns === 23 ? line : `${i}\t${line.replace("\t", "\t0a1b2c\t")}`)),
      ),
    },
    named: ["a,b", "c++", "café", "new york"].map((tag) => ["5@N00", "11", tag, T]),
    rows: { read: 2, skipped: 1 },
  })),
  {
    format: "tagora",
    title: "quotes that pair up, and short lines",
    input: "flickr_UsrResTag",
    files: {
      flickr_UsrResTag: lines(
        '2024-02-13 13:30:00\t1\t20\t"new',
        "2024-02-13 13:30:00\t1\t21",
        "2024-02-13 13:30:00\t1",
        '2024-02-13 13:30:00\t2\t20\tcafé"',
      ),
    },
    options: { maxMalformed: 25 },
    named: [
      ["1", "20", '"new', T],
      ["2", "20", 'café"', T],
    ],
    rows: { read: 4, skipped: 1, setAside: 1 },
  },
  {
    format: "frostt",
    title: "comments, dates, and maps that are gzipped, short or have an empty line",
    input: "flickr-4d.tns",
    files: {
      "flickr-4d.tns": lines(
        "# user item tag date",
        "1 1 3 2 1.000000",
        "2 1 1 1 1.000000",
        "2 2 2 1 0",
      ),
      "mode-1-users.map": lines("ann"),
      "mode-3-tags.map.gz": gzipSync(lines("#hash", "", "sea")),
      "mode-4-dates.map": lines("2024-02-12", "2024-02-13"),
    },
    named: [
      ["2", "1", "#hash", "2024-02-12T00:00:00.000Z"],
      ["ann", "1", "sea", "2024-02-13T00:00:00.000Z"],
    ],
    rows: { read: 3, skipped: 1 },
  },
  {
    format: "citeulike",
    title: "the resource first, a placeholder and a bar in a tag",
    input: "current",
    files: {
      current: lines(
        "42|61bae0|2024-02-13 14:30:00.000000+01|no-tag",
        "43|61bae0|2024-02-13 13:30:00+00|é|b",
      ),
    },
    named: [
      ["61bae0", "42", "no-tag", T],
      ["61bae0", "43", "é|b", T],
    ],
    rows: { read: 2 },
  },
  {
    format: "bibsonomy",
    title: "MySQL's escapes, and posts that share a resource",
    input: "tas",
    files: {
      tas: lines(
        "1\tweb\t10\t1\t2024-02-13 13:30:00",
        "2\ta\\\tb\\\\\t11\t1\t\\N",
        "2\t\\N\t11\t1\t\\N",
        "1\ttwo\\\nlinés\t12\t2\t2024-02-13 13:30:00",
      ),
      bookmark: lines(
        "10\taa11\thttp://example.org/\tOne\\\n11\\\tfalse\t\t2024-02-13 13:30:00",
        "11\taa11\thttp://example.org/\tTwo\t\\N\t2024-02-13 13:30:00",
      ),
      bibtex: lines(bibtex(12, "bb22", "On Tags")),
    },
    named: [
      ["1", "On Tags", "two\nlinés", T],
      ["1", "http://example.org/", "web", T],
      ["2", "http://example.org/", "a\tb\\", null],
    ],
    rows: { read: 4, skipped: 1 },
    counts: { resource: 2 },
  },
  {
    format: "pinboard",
    title: "tags between spaces, and the user from the file's name",
    input: "ann.json",
    files: {
      "ann.json": `[{"href":"http:\\/\\/example.org\\/","description":"","time":"2024-02-13T13:30:00Z","tags":"a,b  café"},
{"href":"http://example.org/2","time":"2024-02-13T13:30:00Z","tags":""}]`,
    },
    named: [
      ["ann", "http://example.org/", "a,b", T],
      ["ann", "http://example.org/", "café", T],
    ],
    rows: { read: 2, skipped: 1 },
  },
  {
    format: "delicious",
    title: "its own user, entities and a declared code page",
    input: "all.xml",
    files: {
      "all.xml": Buffer.from(
        `<?xml version="1.0" encoding="ISO-8859-2"?>
<posts user="bob" tag="">
  <post href="http://example.org/?a&amp;b"
        tag="r&amp;b \xe8aj" time="2024-02-13T13:30:00Z"/>
</posts>`,
        "latin1",
      ),
    },
    named: [
      ["bob", "http://example.org/?a&b", "r&b", T],
      ["bob", "http://example.org/?a&b", "čaj", T],
    ],
    rows: { read: 1 },
  },
  {
    format: "netscape",
    title: "unclosed elements, entities, a bare ampersand and a lost quote",
    input: "cat.html",
    files: {
      "cat.html": `<!DOCTYPE NETSCAPE-Bookmark-file-1>
<META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset=UTF-8">
<DL><p><DT><H3 ADD_DATE="1">Folder</H3>
<DL><p>
<DT><A HREF="http://example.org/?a&copy=1" ADD_DATE="1707831000" TAGS="caf&eacute;,a > b">One</A>
<DD>A note
<DT><A HREF="http://example.org/lost" TAGS="x>Lost</A>
<dt><a tags='über' add_date=1707831000000000
  href="http://example.org/2" private>Two
<DT><A HREF="http://example.org/3" ADD_DATE="0">No tags</A>
</DL><p></DL><p>
`,
    },
    options: { maxMalformed: 25 },
    named: [
      ["cat", "http://example.org/2", "über", T],
      ["cat", "http://example.org/?a&copy=1", "a > b", T],
      ["cat", "http://example.org/?a&copy=1", "café", T],
    ],
    rows: { read: 4, skipped: 1, setAside: 1 },
  },
  {
    format: "hif",
    title: 'incidences first, a repeated one, kinds by attribute or prefix, and 1 beside "1"',
    input: "net.json",
    files: {
      "net.json": JSON.stringify({
        incidences: [1, "1", "tag:user:é", 1].map((node) => ({ edge: "e", node, weight: 1 })),
        edges: [{ edge: "e", attrs: { time: T } }],
        nodes: [
          { node: 1, attrs: { kind: "user", name: "Ann" } },
          { node: "1", attrs: { kind: "resource", key: "r" } },
          { node: "alone" },
        ],
      }),
    },
    named: [["Ann", "r", "user:é", T]],
    rows: { read: 1 },
  },
];

export const exportIn = (format) => EXPORTS.find((sample) => sample.format === format);
