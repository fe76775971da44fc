// The files in parquet/ were written by pandas, pyarrow and DuckDB: see parquet/make.py.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import Database from "better-sqlite3";
import fc from "fast-check";
import { parquetMetadata } from "hyparquet";
import { ByteWriter, parquetWriteBuffer } from "hyparquet-writer";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { describe, expect, test } from "vitest";
import { InputError, ingest, inspect } from "../../src/index.ts";
import { folder, hyperfolk, load, ROOT, storedTaggings, zip } from "../support/files.js";
import { range } from "../support/graphs.js";

const sample = (name) => join(ROOT, "test/load/parquet", name);
const bytesOf = (name) => readFileSync(sample(`${name}.parquet`));
const shown = ({ taggings }) =>
  taggings.map(({ user, resource, tag, time }) => [user, resource, tag, time]);

/** `columns` has each column's values, or its values and type. */
function parquet(columns, options) {
  const columnData = Object.entries(columns).map(([name, column]) =>
    Array.isArray(column) ? { name, data: column } : { name, ...column },
  );
  return Buffer.from(parquetWriteBuffer({ columnData, ...options }));
}

function withFooter(file, change) {
  const footer = parquetMetadata(file);
  change(footer);
  const writer = new ByteWriter();
  writeMetadata(writer, footer);
  const body = file.subarray(0, -footer.metadata_length - 8);
  return Buffer.concat([body, Buffer.from(writer.getBuffer()), Buffer.from("PAR1")]);
}

const ONE = { user: ["ann"], resource: ["a"], tag: ["tea"] };
const POSTS = [
  ["1", "a", "tea", "2024-02-13T13:30:00.123Z"],
  ["1", "a", "milk, hot", "2024-02-13T13:30:00.123Z"],
  ["2", "thé", "tea", "1969-12-31T23:59:59.999Z"],
];

describe("files of other programs", () => {
  test.each(["snappy", "gzip", "zstd", "brotli", "lz4", "none", "v2", "int96", "delta"])(
    "pandas, %s",
    async (name) => {
      const found = await inspect(sample(`pandas-${name}.parquet`));
      expect(shown(found)).toEqual(POSTS);
      expect(found).toMatchObject({ rows: { read: 4, used: 2, skipped: 2 }, warnings: [] });
    },
  );

  test("DuckDB, with a struct, a decimal id and a list of structs", async () => {
    const found = await inspect(sample("duckdb.parquet"));
    expect(shown(found)).toEqual([
      ["9007199254740993", "1", "bug", "2024-02-13T13:30:00.500Z"],
      ["9007199254740994", "2", "bug", "2024-02-13T13:30:00.500Z"],
      ["9007199254740994", "2", "ui", "2024-02-13T13:30:00.500Z"],
    ]);
    expect(found.sources[0].reading).toMatchObject({
      format: "parquet",
      columns: "user=user.id,resource=item_id,tag=labels,time=created_at",
    });
  });

  test.each([
    ["signed", "-9223372036854775807"],
    ["unsigned", "18446744073709551615"],
    ["unsigned32", "4294967295"],
    ["decimal", "10000000000000000000000000000000000001"],
    ["fraction", "-0.05"],
    ["single", "0.1"],
    ["uuid", "80000000-0000-0000-0000-00000000000a"],
    ["bytes", "ff0001"],
    ["unmarked", "thé"],
    ["flag", "true"],
    ["day", "1969-07-20"],
    ["millis", "2023-11-14T22:13:20.123Z"],
    ["nested", "1", "2", "3"],
    ["counts.key", "tea"],
  ])("the type %s gives %s", async (column, ...tags) => {
    const options = { columns: `tags=${column}`, keepCase: true, timeFormat: "none" };
    const { taggings, warnings } = await inspect(sample("types.parquet"), options);
    expect([taggings.map(({ tag }) => tag), warnings]).toEqual([tags, []]);
  });

  test("ids that floats have rounded get a warning, and times do not", async () => {
    const rounded = await inspect(sample("types.parquet"), {
      columns: "user=rounded,tag=flag",
      timeFormat: "none",
    });
    expect(rounded.warnings).toEqual([
      expect.stringMatching(/"rounded" has floats.* such as 9007199254740992\. .* merged users/),
    ]);
    const timed = await inspect(parquet({ ...ONE, time: { data: [1.7e18], type: "DOUBLE" } }));
    expect([timed.taggings[0].time, timed.warnings]).toEqual(["2023-11-14T22:13:20.000Z", []]);
  });
});

test("NaN is missing, and a time beyond the calendar sets its row aside", async () => {
  const { rows, setAside } = await inspect(
    parquet({
      user: { data: [1, Number.NaN, 3], type: "DOUBLE" },
      resource: ["a", "a", "a"],
      tag: ["x", "x", "x"],
      time: { data: [0n, 0n, 2n ** 62n], type: "TIMESTAMP" },
    }),
  );
  expect([rows, setAside]).toMatchObject([{ used: 1, skipped: 1 }, [{ line: 4 }]]);
});

test("the names of columns are never a row, in Parquet or in a database", async () => {
  const db = new Database();
  db.exec("CREATE TABLE t (a, b, c); INSERT INTO t VALUES ('ann', 'r', 'tea')");
  for (const file of [parquet({ a: ["ann"], b: ["r"], c: ["tea"] }), db.serialize()]) {
    const found = await inspect(file, { columns: "user,resource,tag" });
    expect(shown(found)).toEqual([["ann", "r", "tea", null]]);
  }
});

test("text that begins like Parquet is text", async () => {
  const found = await inspect(Buffer.from("PARENT,user,resource,tag\n0,ann,a,tea\n"));
  expect(shown(found)).toEqual([["ann", "a", "tea", null]]);
});

test("it may be gzipped, zipped or piped, and leaves no copy", async () => {
  const file = bytesOf("pandas-snappy");
  expect(shown(await inspect(gzipSync(file)))).toEqual(POSTS);
  expect(shown(await inspect(zip({ "posts.parquet": file })))).toEqual(POSTS);
  const TMPDIR = folder()();
  const env = { ...process.env, TMPDIR };
  const { stdout } = hyperfolk(["inspect", "-", "--json"], { input: file, env });
  expect([shown(JSON.parse(stdout)), readdirSync(TMPDIR)]).toEqual([POSTS, []]);
});

describe("a folder of parts", () => {
  test.each(["pandas-parts", "duckdb-parts"])("%s takes columns from its paths", async (name) => {
    const store = folder()("store.db");
    const { rows, sources } = await ingest(store, sample(name));
    expect(storedTaggings(store)).toEqual([
      ["1", "a", "c/c++ 1%", null],
      ["1", "a", "tea", null],
    ]);
    expect([rows.skipped, new Set(sources.map(({ reading }) => reading.partition)).size]).toEqual([
      1, 3,
    ]);
  });

  const none = { data: [], type: "STRING" };
  const parts = {
    "out/_SUCCESS": "",
    "out/.part-0.parquet.crc": "crc\0\0",
    "out/_committed_7": '{"added":["a","b","c"]}',
    "out/part-0.parquet": parquet(ONE),
    "out/part-1.parquet": parquet({ user: none, resource: none, tag: none }),
    "out/_temporary/0/part-2.parquet": parquet(ONE).subarray(0, 30),
  };

  test("as Spark leaves it, on disk or in a zip", async () => {
    for (const input of [folder(parts)("out"), zip(parts)]) {
      const found = await inspect(input, { columns: "user,resource,tag" });
      expect([shown(found), found.warnings]).toEqual([[["ann", "a", "tea", null]], []]);
      const reasons = found.ignored.map(({ reason }) => reason);
      expect(reasons).toEqual(["empty", "no part of the table", "no part of the table", "empty"]);
    }
  });

  test("as a shell names it, file by file", async () => {
    const path = folder(parts);
    const names = ["_SUCCESS", "part-0.parquet", "part-1.parquet"];
    const found = await inspect(names.map((name) => path("out", name)));
    expect([found.loadable, shown(found)]).toEqual([true, [["ann", "a", "tea", null]]]);
  });

  test("a path gives only columns that the file lacks, and only from just above it", async () => {
    const file = parquet({ userId: ["ann"], resource: ["a"], tag: ["tea"] });
    const { taggings } = await load({ "user=me/out/tag=old/0.parquet": file }, { input: "." });
    expect(taggings).toEqual([["ann", "a", "tea", null]]);
  });

  test("a Delta table gets a warning", async () => {
    const { warnings } = await load({ ...parts, "out/_delta_log/0.json": "{}" }, { input: "out" });
    expect(warnings).toEqual([expect.stringMatching(/out is a Delta table/)]);
  });
});

describe("a file that cannot be read", () => {
  const chunkOf = (footer) => footer.row_groups[0].columns[0];
  const changed = (change) => withFooter(parquet(ONE), change);
  const flipped = (file, at, mask = 1) => file.map((byte, i) => (i === at ? byte ^ mask : byte));
  const checked = bytesOf("pandas-int96");

  test.each([
    ["cut short", checked.subarray(0, -1), /damaged or cut short \(it lacks the footer/],
    ["with a hole", Buffer.concat([checked.subarray(0, 40), checked.subarray(50)]), /damaged/],
    [
      "with a wrong checksum",
      flipped(checked, checked.indexOf("milk")),
      /column "tags", row group 1: a page's checksum does not match/,
    ],
    ["encrypted", bytesOf("encrypted"), /input.csv is encrypted\. Read it with/],
    [
      "in LZO",
      changed((f) => Object.assign(chunkOf(f).meta_data, { codec: "LZO" })),
      /"user" is compressed with LZO/,
    ],
    [
      "a summary",
      changed((f) => Object.assign(chunkOf(f), { file_path: "0.parquet" })),
      /only lists other/,
    ],
    ["short of rows", changed((f) => f.row_groups[0].num_rows++), /fewer values than/],
    ["with lost rows", changed((f) => f.row_groups[0].num_rows--), /wrong about row group 1/],
    [
      "with more values",
      withFooter(checked, (f) => f.row_groups[0].num_rows--),
      /more values than/,
    ],
  ])("%s", async (_, file, words) => {
    await expect(load(file)).rejects.toThrow(words);
  });

  test("an encrypted column matters only if it is used", async () => {
    expect((await load(bytesOf("encrypted-column"))).added).toBe(1);
    await expect(load(bytesOf("encrypted-column"), { columns: "tag=secret" })).rejects.toThrow(
      'the column "secret" is encrypted',
    );
  });

  test("a changed byte gives rows or a clear error, and nothing else", async () => {
    const files = ["none", "v2", "delta", "zstd", "lz4"].map((name) => bytesOf(`pandas-${name}`));
    const damage = [
      fc.constantFrom(...files),
      fc.noBias(fc.nat()),
      fc.integer({ min: 1, max: 255 }),
    ];
    let refused = 0;
    const property = fc.asyncProperty(...damage, async (file, at, mask) => {
      await inspect(flipped(file, at % file.length, mask)).catch((error) => {
        expect(error).toBeInstanceOf(InputError);
        refused++;
      });
    });
    await fc.assert(property, { numRuns: 200 });
    expect(refused).toBeGreaterThan(50);
  });

  test("a damaged run of a billion values is not made", async () => {
    const tags = range(128, (i) => `t${(i >> 5) % 2}`);
    const file = parquet({ user: tags, resource: tags, tag: tags }, { codec: "UNCOMPRESSED" });
    // One bit wide, then 32 zeros, 32 ones, and so on.
    file.set([0xfe, 0xff, 0xff, 0xff, 0x07], file.indexOf(Buffer.from([1, 64, 0, 64, 1])) + 1);
    await expect(load(file)).rejects.toThrow("a run is longer than its page");
  });
});

describe("limits", () => {
  const limit = /unpacks to more than 200 times its size.* export it as CSV/;

  test("a long text that many rows refer to", async () => {
    const many = (value) => Array(1000).fill(value);
    const file = parquet({ user: many("u".repeat(60_000)), resource: many("a"), tag: many("t") });
    await expect(load(file)).rejects.toThrow(limit);
  });

  test("a page that unpacks hugely is refused before it is unpacked", async () => {
    const options = {
      codec: "GZIP",
      compressors: { GZIP: (page) => gzipSync(page.subarray(0, 100)) },
      statistics: false,
    };
    await expect(load(parquet({ ...ONE, tag: ["t".repeat(34e6)] }, options))).rejects.toThrow(
      limit,
    );
  });

  test("a row of more than 16 MiB counts only for the columns that are used", async () => {
    const options = { codec: "UNCOMPRESSED", statistics: false };
    const file = parquet({ ...ONE, body: ["x".repeat(17e6)] }, options);
    expect((await load(file)).added).toBe(1);
    await expect(load(file, { columns: "tag=body" })).rejects.toThrow("longer than 16 MiB");
  });
});

test("beyond the first rows only the used columns are read, and a load can be stopped", async () => {
  const count = 6000;
  const file = parquet(
    {
      note: range(count, (i) => `${i}`.padEnd(200, i < 5000 ? "." : "\0")),
      user: range(count, (i) => `u${i}`),
      resource: range(count, () => "a"),
      tag: range(count, (i) => `t${i % 7}`),
      ...Object.fromEntries(
        ["year", "month", "day"].map((name, at) => [name, Array(count).fill(at ? 2 : 2024)]),
      ),
    },
    { rowGroupSize: 2500, pageSize: 10_000 },
  );
  // Had the last notes been read, their NULs would have set their rows aside.
  const { rows, taggings } = await load(file);
  expect(rows).toMatchObject({ used: count, setAside: 0 });
  expect(new Set(taggings.map(([, , , time]) => time))).toEqual(new Set([taggings[0][3]]));
  expect(taggings[0][3]).not.toBeNull();

  const stop = new AbortController();
  const onProgress = ({ stage, total }) => stage.includes("rows") && stop.abort(new Error(total));
  await expect(load(file, { signal: stop.signal, onProgress })).rejects.toThrow("6000");
});

test("any posts come back as they were written", async () => {
  const key = fc
    .string({ unit: fc.constantFrom(..."aZ1 ,;|\"'\\\t\n[]{é茶🍵"), maxLength: 5 })
    .map((text) => `k${text}.`);
  const maybe = (values) => fc.option(values, { freq: 8 });
  const post = fc.record({
    user: maybe(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })),
    resource: maybe(key),
    tags: maybe(fc.array(maybe(key), { maxLength: 4 })),
    time: maybe(fc.bigInt({ min: -(10n ** 15n), max: 10n ** 16n })),
  });
  const layout = fc.record({
    codec: fc.constantFrom("SNAPPY", "UNCOMPRESSED", "GZIP"),
    rowGroupSize: fc.integer({ min: 1, max: 40 }),
    pageSize: fc.constantFrom(16, 100, 1 << 20),
    text: fc.constantFrom("PLAIN", "RLE_DICTIONARY", "DELTA_BYTE_ARRAY", "DELTA_LENGTH_BYTE_ARRAY"),
    number: fc.constantFrom("PLAIN", "RLE_DICTIONARY", "DELTA_BINARY_PACKED"),
  });
  const optional = (name, more) => ({ name, repetition_type: "OPTIONAL", ...more });
  const utf8 = { type: "BYTE_ARRAY", converted_type: "UTF8" };
  const schema = [
    { name: "root", num_children: 4 },
    optional("user", { type: "INT64" }),
    optional("resource", utf8),
    optional("tags", { converted_type: "LIST", num_children: 1 }),
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    optional("element", utf8),
    optional("time", { type: "INT64", converted_type: "TIMESTAMP_MICROS" }),
  ];
  const posts = fc.array(post, { maxLength: 60, size: "max" });
  const property = fc.asyncProperty(posts, layout, async (some, { text, number, ...options }) => {
    const all = [...some, { user: 1n, resource: "r", tags: ["t"], time: null }];
    const column = (name, encoding) => [name, { data: all.map((row) => row[name]), encoding }];
    const columns = [
      column("user", number),
      column("resource", text),
      column("tags", text),
      column("time"),
    ];
    const compressors = { GZIP: gzipSync };
    const file = parquet(Object.fromEntries(columns), { schema, compressors, ...options });

    const earliest = new Map();
    for (const { user, resource, tags, time } of all) {
      const ms =
        time === null ? Number.POSITIVE_INFINITY : Number((time + 10n ** 15n) / 1000n) - 1e12;
      for (const tag of user === null || resource === null ? [] : (tags ?? []).filter(Boolean)) {
        const triple = JSON.stringify([String(user), resource, tag]);
        earliest.set(triple, Math.min(ms, earliest.get(triple) ?? ms));
      }
    }
    const { taggings, rows } = await load(file, { keepCase: true });
    const found = taggings.map(([user, resource, tag, time]) => [
      JSON.stringify([user, resource, tag]),
      time === null ? Number.POSITIVE_INFINITY : new Date(time).getTime(),
    ]);
    expect([new Map(found), rows.read]).toEqual([earliest, all.length]);
  });
  await fc.assert(property, { numRuns: 50 });
});
