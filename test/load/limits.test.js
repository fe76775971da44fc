import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { BZIP2, BZIP2_OF_X } from "../support/archives.js";
import { folder, load, query, ROOT, startNode, zip } from "../support/files.js";
import { range } from "../support/graphs.js";
import { workbook } from "../support/workbook.js";

const HEADER = "user,resource,tag\n";
const POST = '{"user":"u","url":"r","tag":"t"}';
const ROW = '<row Id="1" OwnerUserId="1" Tags="|t|"/>';
const MiB = 1 << 20;
const LONG = "x".repeat(19 * MiB);
const repeated = (bytes, times) => Buffer.concat(range(times, () => bytes));
const doubling = range(30, (i) => `<!ENTITY e${i + 1} "&e${i};&e${i};">`).join("");
const filler = `u,r,t,${"x".repeat(1000)}\n`.repeat(1000);
const gzipOfRows = (megabytes) =>
  Buffer.concat([gzipSync("user,resource,tag,note\n"), repeated(gzipSync(filler), megabytes)]);

function zipOfSize(size) {
  const bytes = zip({ a: HEADER });
  bytes.writeUInt32LE(size, bytes.indexOf("PK\x01\x02") + 24);
  return bytes;
}

const CASES = [
  ["a line", `${HEADER}${LONG}`, /line 2: the line is longer than 16 MiB/],
  ["a JSON value", `[${POST},\n{"tag":"${LONG}"}]`, /line 2: a JSON value is longer than 16 MiB/],
  [
    "an XML element",
    `<posts>${ROW}\n<row Id="${LONG}"/></posts>`,
    /line 2: an XML element is longer/,
  ],
  [
    "a bookmark",
    `<!DOCTYPE NETSCAPE-Bookmark-file-1>\n<A HREF="${LONG}">`,
    /line 2: a bookmark is longer/,
  ],
  ["a first JSON value", `[{"tag":"${LONG}"}]`, /line 1: a JSON value is longer than 16 MiB/],
  [
    "lines that each close and open a quote",
    HEADER + 'a","b\n'.repeat(50_000),
    /50,000 of 50,000 rows/,
  ],
  ["nested arrays", "[".repeat(MiB), /more than 100 levels/],
  ["nested objects", '{"a":'.repeat(MiB), /more than 100 levels/],
  ["nesting in JSON Lines", `${POST}\n${POST}\n{"tag":${"[".repeat(MiB)}\n`, /line 3: it nests/],
  ["nested XML", `<posts>${ROW}${"<a>".repeat(MiB)}`, /more than 100 levels/],
  [
    "entities that double",
    `<!DOCTYPE posts [<!ENTITY e0 "ha">${doubling}]><posts><row Tags="&e30;"/></posts>`,
    /neither fetches nor expands/,
  ],
  [
    "an entity from a file",
    `<!DOCTYPE posts [<!ENTITY e SYSTEM "0">]><posts>${ROW}&e;</posts>`,
    /neither fetches nor expands/,
  ],
  ["2 GB of rows in a gzip", gzipOfRows(2000), /more than 200 times its size/],
  ["45 GB in a bzip2", Buffer.concat([BZIP2, repeated(BZIP2_OF_X, 1000)]), /longer than 16 MiB/],
  ["a zip that declares 2 GiB", zipOfSize(2 ** 31), /more than 200 times its size/],
  [
    "layers that each keep to the limit",
    zip({ a: zip(Object.fromEntries(range(50, (i) => [i, gzipOfRows(10)])), 0) }),
    /more than 200 times its size/,
  ],
  [
    "one text in every cell of a sheet",
    workbook({
      S: [["user", "item", "tag", "note"], ...Array(2000).fill(["u", "r", "t", "x".repeat(MiB)])],
    }),
    /more than 200 times its size/,
  ],
  ["zips in zips", range(6).reduce((inner) => zip({ inner }), HEADER), /more than 5 layers/],
  [
    "a member outside its zip",
    zip({ "../../out.csv": `${HEADER}u,r,t\n` }),
    /leads out of the archive/,
  ],
];

const path = folder(Object.fromEntries(CASES.map(([, content], i) => [`in/${i}`, content])));
let result;

// One process with a small heap meets them all, and is killed if it does not end.
beforeAll(async () => {
  const program = `
    import { ingest } from ${JSON.stringify(pathToFileURL(`${ROOT}/dist/index.js`))};
    const errors = [];
    for (let i = 0; i < ${CASES.length}; i++) errors.push(String(await ingest("s.db", String(i)).catch((error) => error)));
    console.log(JSON.stringify({ errors, kibibytes: process.resourceUsage().maxRSS }));`;
  const { output, ended } = startNode(
    ["--max-old-space-size=192", "--input-type=module", "-e", program],
    {
      cwd: path("in"),
      timeout: 90_000,
    },
  );
  expect(await ended, output.stderr).toEqual({ status: 0, signal: null });
  result = JSON.parse(output.stdout);
});

test.each(CASES.map(([name, , message], i) => [name, message, i]))(
  "%s is refused",
  (_, message, i) => {
    expect(result.errors[i]).toMatch(/^InputError: /);
    expect(result.errors[i]).toMatch(message);
  },
);

test("the refusals take little memory, and write nothing", () => {
  expect(result.kibibytes).toBeLessThan(1024 * 1024);
  expect(readdirSync(path(), { recursive: true })).toHaveLength(1 + CASES.length);
});

test("a key may have 65,536 characters, and a longer one sets its row aside", async () => {
  const rows = [65_536, 65_537].map((length) => `u,${"r".repeat(length)},t\n`);
  const { store, added } = await load(HEADER + rows.join(""), { maxMalformed: 50 });
  expect(added).toBe(1);
  expect(query(store, "SELECT line, reason FROM set_aside_rows")).toEqual([
    [3, "a key is longer than 65,536 characters"],
  ]);
});

test("JSON and XML on one line may be longer than any record", async () => {
  const pad = "é😀".repeat(3000);
  const items = (item) => range(1000, (i) => item(`${pad}${i % 7}`));
  for (const content of [
    `[${items((tag) => JSON.stringify({ user: "u", url: "r", tag }))}]`,
    `<posts>${items((tag) => `<row Id="1" OwnerUserId="1" Tags="|${tag}|"/>`).join("")}</posts>`,
  ]) {
    const { rows, counts, warnings } = await load(content);
    expect([rows.read, counts.tag, warnings]).toEqual([1000, 7, []]);
  }
});

test("a list of millions of tags is read, and one that nests without end is set aside", async () => {
  const rows = (usual, last) => `user,item,tags\n${`u,r,${usual}\n`.repeat(20)}u,r,${last}\n`;
  expect((await load(rows("<a>", "<b>".repeat(4 * MiB)))).counts.tag).toBe(2);
  expect((await load(rows('"[""a""]"', "[".repeat(MiB)))).rows.setAside).toBe(1);
});
