import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { KINDS } from "../../src/hypergraph/kinds.ts";
import { InputError, ingest } from "../../src/index.ts";
import { loadFormats } from "../../src/load/read/format.ts";
import { JsonScanner } from "../../src/load/read/json/scanner.ts";
import { newContext } from "../../src/load/read/read-context.ts";
import { readFiles } from "../../src/load/read/read-files.ts";
import { BZIP2, tar } from "../support/archives.js";
import { database, EXPORTS, lines, yfccLine } from "../support/exports.js";
import { csvOf, folder, load, zip } from "../support/files.js";
import { workbook, xmlText } from "../support/workbook.js";

const FORMATS = await loadFormats({});
const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });

function* cut(whole, lengths) {
  for (let at = 0, i = 0; at < whole.length; at += lengths[i++ % lengths.length]) {
    yield whole.slice(at, at + lengths[i % lengths.length]);
  }
}

/** The format and the rows of a pipe whose bytes arrive in chunks of the given lengths. */
async function readPiped(bytes, lengths) {
  const context = newContext(FORMATS, { user: "me", maxMalformed: 0 });
  async function* open() {
    yield* cut(bytes, lengths);
  }
  const file = { path: "pipe", name: "pipe", size: null, open, sibling: () => undefined };
  const { sources } = await readFiles([file], false, context);
  const { columns, times, length } = context.batch;
  const rows = Array.from({ length }, (_, at) => [
    ...KINDS.map((kind) => columns[kind].vertices.keys.key(columns[kind].numbers[at])),
    times[at],
  ]);
  return [sources.at(-1).reading.format, rows];
}

/** Any key, without the characters that a format has no way to write. */
const keyWithout = (banned) =>
  fc
    .string({
      unit: fc.constantFrom(
        ...[..."ab07 ,;:|\t\n\r\"'\\<>&%+#=[{é語😀"].filter((c) => !banned.includes(c)),
      ),
    })
    .map((text) => `k${text}`.trim());
const any = keyWithout("");
const id = fc.integer({ min: 1, max: 999 }).map(String);
const me = fc.constant("me");
const iso = (time) => new Date(time).toISOString();
const plainDate = (time) => iso(time).slice(0, 19).replace("T", " ");
const HEADER = ["User ID", "item", "tag", "time"];
const cells = ([user, item, tag, time]) => [user, item, tag, iso(time)];
const object = ([user, item, tag, time]) => ({ time, tag, item, user });
const byColumn = (rows, write) =>
  Object.fromEntries(HEADER.map((name, i) => [name, write(rows.map((row) => row[i]))]));
const each = (line) => (rows) => lines(...rows.map(line));
const table = (delimiter) => (rows, newline) =>
  Papa.unparse([HEADER, ...rows.map(cells)], { delimiter, newline });
const element = (name, attributes) =>
  `<${name}${Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${xmlText(value)}"`)
    .join("")}/>`;

/** The format, its users, resources and tags, and its writer. A writer of text takes the line end or leaves it to the test. */
const FORMS = [
  ...[",", ";", "\t", "|"].map((separator) => ["table", [any, any, any], table(separator)]),
  ["jsonl", [any, any, any], each((row) => JSON.stringify(object(row)))],
  ["json", [any, any, any], (rows) => JSON.stringify(rows.map(object))],
  ["json", [any, any, any], (rows) => JSON.stringify({ posts: rows.map(object) }, null, 2)],
  ["json", [any, any, any], (rows) => JSON.stringify(byColumn(rows, (cells) => cells))],
  ["json", [any, any, any], (rows) => JSON.stringify(byColumn(rows, (cells) => ({ ...cells })))],
  ["json", [any, any, any], (rows) => JSON.stringify({ ...rows.map(object) }, null, 1)],
  ["json", [any, any, any], (rows) => JSON.stringify({ status: 1, list: { ...rows.map(object) } })],
  [
    "json",
    [any, any, any],
    (rows) => JSON.stringify({ columns: HEADER, index: [...rows.keys()], data: rows }),
  ],
  ["json", [any, any, any], (rows) => JSON.stringify([HEADER, ...rows])],
  [
    "json",
    [any, any, any],
    (rows) =>
      JSON.stringify(
        rows.map(([id, url, name, time]) => ({
          url,
          user: { login: "x", id },
          labels: [{ id: 1, name }],
          created_at: iso(time),
        })),
      ),
  ],
  [
    "table",
    // R does not escape a backslash, so one before a quote cannot be read back.
    Array(3).fill(keyWithout("\\\r\n")),
    (rows) =>
      lines(
        ...[HEADER, ...rows.map((row, i) => [i + 1, ...cells(row)])].map((row) =>
          row.map((cell) => `"${String(cell).replaceAll('"', '\\"')}"`).join(" "),
        ),
      ),
  ],
  [
    "pocket",
    [me, any, keyWithout("|")],
    (rows, newline) =>
      Papa.unparse(
        [
          ["title", "url", "time_added", "tags", "status"],
          ...rows.map(([, url, tag, time]) => ["T", url, time / 1000, tag, "unread"]),
        ],
        { newline },
      ),
  ],
  [
    "raindrop",
    [me, any, keyWithout(",")],
    (rows, newline) =>
      Papa.unparse(
        [
          ["id", "title", "url", "folder", "tags", "created"],
          ...rows.map(([, url, tag, time]) => [1, "T", url, "F", tag, iso(time)]),
        ],
        { newline },
      ),
  ],
  [
    "linkding",
    [me, any, any],
    (rows) =>
      JSON.stringify({
        results: rows.map(([, url, tag, time]) => ({
          id: 1,
          url,
          tag_names: [tag],
          date_added: iso(time),
        })),
      }),
  ],
  [
    "netscape",
    [me, any, keyWithout(",")],
    (rows) =>
      lines(
        "<!DOCTYPE html><ul>",
        ...rows.map(
          ([, href, tags, time]) =>
            `<li>${element("a", { href, time_added: `${time / 1000}`, tags })}`,
        ),
        "</ul>",
      ),
  ],
  ["xlsx", [any, any, any], (rows) => workbook({ S: [HEADER, ...rows.map(cells)] })],
  [
    "sqlite",
    [any, any, any],
    (rows) =>
      database((db) => {
        db.exec("CREATE TABLE t (user, item, tag, time)");
        for (const row of rows) db.prepare("INSERT INTO t VALUES (?, ?, ?, ?)").run(row);
      }),
  ],
  [
    "hif",
    [any, any, any],
    (rows) =>
      JSON.stringify({
        edges: rows.map((row, edge) => ({ edge, attrs: { time: iso(row[3]) } })),
        incidences: rows.flatMap((row, edge) =>
          KINDS.map((kind, i) => ({ edge, node: `${kind}:${row[i]}` })),
        ),
      }),
  ],
  [
    "movielens",
    [id, id, any],
    (rows, newline) =>
      Papa.unparse(
        [
          ["userId", "movieId", "tag", "timestamp"],
          ...rows.map((row) => row.with(3, row[3] / 1000)),
        ],
        { newline },
      ),
  ],
  [
    "movielens-10m",
    [id, id, keyWithout("\r\n")],
    each((row) => row.with(3, row[3] / 1000).join("::")),
  ],
  [
    "hetrec",
    [id, id, id],
    (rows) => lines("userID\tartistID\ttagID\ttimestamp", ...rows.map((row) => row.join("\t"))),
  ],
  ["sciencewise", [id, id, id], (rows) => lines("#user_id, paper_id, concept_id, time", ...rows)],
  [
    "recbole",
    [id, id, keyWithout(" \t\r\n")],
    (rows) =>
      lines(
        "user_id:token\titem_id:token\ttags:token_seq\ttimestamp:float",
        ...rows.map((row) => row.join("\t")),
      ),
  ],
  [
    "stack-exchange",
    [id, id, keyWithout("<>")],
    (rows) =>
      lines(
        "<posts>",
        ...rows.map(([OwnerUserId, Id, tag, time]) =>
          element("row", { Id, OwnerUserId, Tags: `<${tag}>`, CreationDate: iso(time) }),
        ),
        "</posts>",
      ),
  ],
  [
    "tagrec",
    [id, id, keyWithout('",\r\n')],
    each(([user, item, tag, time]) => `"${user}";"${item}";"${time / 1000}";"${tag}";""`),
  ],
  [
    "yfcc",
    [id.map((user) => `${user}@N00`), id, any],
    each(([user, photo, tag, time]) =>
      yfccLine(photo, user, time / 1000, encodeURIComponent(tag).replaceAll("%20", "+")),
    ),
  ],
  [
    "tagora",
    [id, id, keyWithout("\t\r\n")],
    each(([user, item, tag, time]) => [plainDate(time), user, item, tag].join("\t")),
  ],
  [
    "citeulike",
    [id.map((user) => `${user}f`), id, keyWithout("\r\n").map((tag) => `${tag}x`)],
    each(([user, item, tag, time]) => [item, user, iso(time), tag].join("|")),
  ],
  [
    "bibsonomy",
    [id, id.map((post) => `post:${post}`), keyWithout("\r\n")],
    each(([user, post, tag, time]) =>
      [user, tag.replace(/[\t\\]/g, "\\$&"), post.slice(5), 1, plainDate(time)].join("\t"),
    ),
  ],
  ["frostt", [id, id, id, fc.constant(Number.NaN)], each((row) => row.with(3, "1.0").join(" "))],
  [
    "pinboard",
    [me, any, keyWithout(" \t\r\n")],
    (rows) => JSON.stringify(rows.map(([, href, tags, time]) => ({ href, tags, time: iso(time) }))),
  ],
  [
    "delicious",
    [me, any, keyWithout(" \t\r\n")],
    (rows) =>
      `<posts>${rows.map(([, href, tag, time]) => element("post", { href, tag, time: iso(time) })).join("")}</posts>`,
  ],
  [
    "netscape",
    [me, any, keyWithout(",")],
    (rows) =>
      lines(
        "<!DOCTYPE NETSCAPE-Bookmark-file-1>",
        "<DL>",
        ...rows.map(
          ([, HREF, TAGS, time]) =>
            `<DT>${element("A", { HREF, TAGS, ADD_DATE: `${time / 1000}` })}`,
        ),
        "</DL>",
      ),
  ],
];

const PACKINGS = [(bytes) => bytes, gzipSync, (bytes) => zip({ member: bytes })];

test.each(FORMS)(
  "any taggings read back from %s, however saved and cut (%#)",
  async (format, keys, write) => {
    const [
      user,
      resource,
      tag,
      time = fc.integer({ min: 2e8, max: 2e9 }).map((seconds) => 1000 * seconds),
    ] = keys;
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(user, resource, tag, time), { minLength: 1 }),
        fc.constantFrom("\n", "\r\n", "\r"),
        fc.constantFrom(["utf8", false], ["utf8", true], ["utf-16le", true], ["utf-16be", true]),
        fc.constantFrom(...PACKINGS),
        sizes,
        async (rows, lineEnd, [encoding, addBOM], pack, lengths) => {
          const written = write(rows, lineEnd);
          const text = () => (write.length === 2 ? written : written.replaceAll("\n", lineEnd));
          const bytes = Buffer.isBuffer(written)
            ? written
            : iconv.encode(text(), encoding, { addBOM });
          expect(await readPiped(pack(bytes), lengths)).toEqual([format, rows]);
        },
      ),
      { numRuns: 12 },
    );
  },
);

test("the JSON scanner takes what JSON.parse takes, cut anywhere, and no text with a changed structure", () => {
  const scan = (text, lengths) => {
    const items = [];
    const scanner = new JsonScanner("test", {
      enters: (path) => path.length < 2,
      value: (_, value) => items.push(value),
    });
    for (const piece of cut(text, lengths)) scanner.write(piece);
    scanner.end();
    return items;
  };
  // Longer integers become text.
  const value = fc.jsonValue().filter((json) => !/\d{16}/.test(JSON.stringify(json)));
  fc.assert(
    fc.property(
      fc.array(value),
      fc.nat(2),
      sizes,
      fc.nat(),
      fc.constantFrom(...'",:[]{}\\x'),
      (list, indent, lengths, place, character) => {
        const text = JSON.stringify({ list }, null, indent);
        expect(scan(text, lengths)).toEqual(JSON.parse(text).list);

        const at = 1 + (place % (text.length - 1));
        const changed = text.slice(0, at) + character + text.slice(at + 1);
        try {
          JSON.parse(changed);
        } catch {
          expect(() => scan(changed, lengths)).toThrow(InputError);
        }
      },
    ),
    { numRuns: 300 },
  );
});

test("damaged bytes in any format give an input error and the same store, or rows that add up", async () => {
  const { store } = await load(csvOf([["u", "r", "t"]]));
  const samples = [
    ...EXPORTS.map(({ files, input }) => Buffer.from(files[input])),
    BZIP2,
    tar({ a: csvOf([[1, 2, 3]]) }).subarray(0, 2560),
  ];
  const change = fc.tuple(
    fc.nat(),
    fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('"<>[]{}\\\n\t,&'))),
    fc.constantFrom(0, 1, 1, 1, 9, Infinity),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...samples.keys()),
      fc.array(change, { minLength: 1, maxLength: 3 }),
      async (sample, changes) => {
        const bytes = changes.reduce(
          (whole, [place, byte, removed]) => whole.toSpliced(place % whole.length, removed, byte),
          [...samples[sample]],
        );
        const before = readFileSync(store);
        const input = folder({ input: Buffer.from(bytes) })("input");
        const result = await ingest(store, input, { maxMalformed: 50 }).catch((error) => error);
        if (result instanceof Error) {
          expect(result).toBeInstanceOf(InputError);
          expect(readFileSync(store).equals(before)).toBe(true);
        } else {
          const { read, used, repeats, skipped, setAside } = result.rows;
          expect(used + repeats + skipped + setAside).toBe(read);
        }
      },
    ),
    { numRuns: 200 },
  );
});
