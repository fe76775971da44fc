import { createReadStream, existsSync, readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, ingest, inspect, run, setAside } from "../../src/index.ts";
import { csvOf, folder, load, query, sampleTriples, storedTaggings } from "../support/files.js";

const GOOD = sampleTriples(200);
const NOON = "2024-02-01T12:00:00.000Z";

async function loadRows(rows, options = {}) {
  const store = folder()("store.db");
  const warnings = [];
  const summary = await ingest(store, rows, { ...options, onWarning: (w) => warnings.push(w) });
  return { ...summary, store, warnings, taggings: storedTaggings(store) };
}

const webStream = (items) => Readable.toWeb(Readable.from(items));

const CARRIERS = {
  array: (rows) => rows,
  iterator: (rows) => rows.values(),
  async *generator(rows) {
    yield* rows;
  },
  "object stream": (rows) => Readable.from(rows),
  "web stream": webStream,
};

test("rows give the store and the counts that the same rows give in a CSV file", async () => {
  const key = fc.oneof(
    fc.constantFrom("a", "A", " a ", "é", "e\u0301", "x,y", 'q"', "no-tag", "", null, "nul\0"),
    fc.integer({ min: -1, max: 2 }),
    fc.constantFrom(2n, 2n ** 70n),
  );
  const time = fc.option(fc.integer({ min: 1e9, max: 1e9 + 3 }));
  const spelling = fc.constantFrom(
    (seconds) => seconds,
    (seconds) => 1000 * seconds,
    (seconds) => new Date(1000 * seconds),
    (seconds) => new Date(1000 * seconds).toISOString(),
  );
  const options = fc.record(
    { keepCase: fc.boolean(), skipTags: fc.constant("no-*") },
    { requiredKeys: [] },
  );
  const drawn = fc.array(fc.tuple(key, key, key, time, spelling, fc.boolean()), { maxLength: 40 });
  const carrier = fc.constantFrom(...Object.keys(CARRIERS));
  await fc.assert(
    fc.asyncProperty(drawn, options, carrier, async (draws, chosen, carry) => {
      const rows = draws.map(([user, resource, tag, seconds, spell, asArray]) => {
        const time = seconds && spell(seconds);
        return asArray ? [user, resource, tag, time] : { user, resource, tag, time };
      });
      const cells = draws.map((draw) => draw.slice(0, 4).map((cell) => cell ?? ""));
      // A file with a NUL near its start would be taken for a binary one.
      const lead = Array(60).fill(["u".repeat(5000), "r", "t", 1e9]);
      const csv = csvOf([...lead, ...cells]).replace("tag", "tag,time");
      const settings = { ...chosen, maxMalformed: 100 };
      const fromFile = await load(csv, settings);
      const fromRows = await loadRows(CARRIERS[carry]([...lead, ...rows]), settings);
      for (const part of ["rows", "added", "counts", "taggings"])
        expect(fromRows[part]).toEqual(fromFile[part]);
      const lines = async ({ store }) => (await setAside(store)).rows.map(({ line }) => line);
      // The file's first line is its header.
      expect((await lines(fromRows)).map((line) => line + 1)).toEqual(await lines(fromFile));
    }),
    { numRuns: 30 },
  );
});

test("a list of tags is one row, and a missing key skips it", async () => {
  const { rows, taggings, warnings } = await loadRows([
    { user: 7, resource: 2n ** 64n, tag: ["Jazz", null, " jazz", 1959] },
    { user: null, resource: "r", tag: "t" },
    { user: "u", resource: "r" },
    ["u", "r", []],
    ["7", "18446744073709551616", "1959"],
  ]);
  expect(rows).toEqual({ read: 5, used: 1, repeats: 1, skipped: 3, setAside: 0 });
  expect(taggings).toEqual([
    ["7", "18446744073709551616", "1959", null],
    ["7", "18446744073709551616", "jazz", null],
  ]);
  expect(warnings).toEqual([]);
});

test("whatever is no row or no key is set aside, with its number, a reason and its content", async () => {
  const circle = { user: "u", resource: "r" };
  circle.tag = circle;
  const bad = [
    ["u,r,t", /^a string/, "'u,r,t'"],
    [null, /^neither an object/, "null"],
    [{ a: 1 }, /^no field/, "{ a: 1 }"],
    [["u", "r"], /^an array of 2/, "[ 'u', 'r' ]"],
    [[{ id: 1 }, "r", "t"], /^the user is not/, "[ { id: 1 }, 'r', 't' ]"],
    [["u", 2 ** 53, "t"], /^the resource is not/, "[ 'u', 9007199254740992, 't' ]"],
    [["u", "r", 1.5], /^a tag is not/, "[ 'u', 'r', 1.5 ]"],
    [["u", "r", ["t", true]], /^a tag is not/, "[ 'u', 'r', [ 't', true ] ]"],
    [circle, /^a tag is not/, "<ref *1> { user: 'u', resource: 'r', tag: [Circular *1] }"],
    [["u", "r", "t", new Date(Number.NaN)], /time cannot/, "[ 'u', 'r', 't', Invalid Date ]"],
    [["u", "r", "t", "soon"], /time cannot/, "[ 'u', 'r', 't', 'soon' ]"],
    [["u", "r", "t", "01/02/03"], /needs timeFormat/, "[ 'u', 'r', 't', '01/02/03' ]"],
  ];
  const rows = bad.map(([row]) => row);
  const { store, warnings, counts } = await loadRows([...rows, ...GOOD]);
  expect(counts.taggings).toBe(200);
  expect((await setAside(store)).rows).toEqual(
    bad.map(([, reason, text], at) => ({
      file: "rows",
      line: at + 1,
      reason: expect.stringMatching(reason),
      text,
    })),
  );
  expect(warnings).toEqual([expect.stringMatching(/^rows: 12 malformed rows .* is row 1 /)]);

  const mostlyBad = [...rows, GOOD[0]];
  await expect(loadRows(mostlyBad)).rejects.toThrow(/12 of 13 rows .*maxMalformed/s);
  expect(await inspect(mostlyBad)).toMatchObject({ loadable: false, counts: { taggings: 1 } });
});

test.each([
  [new Date(NOON), {}, NOON, undefined],
  ["2024-02-01T13:00:00+01:00", {}, NOON, undefined],
  [1_706_788_800, {}, NOON, "seconds"],
  [1_706_788_800_000n, {}, NOON, "milliseconds"],
  [new Date(5), {}, "1970-01-01T00:00:00.005Z", undefined],
  [5, { timeFormat: "milliseconds" }, "1970-01-01T00:00:00.005Z", "milliseconds"],
  ["01/02/2024 12:00", { timeFormat: "day-first" }, NOON, "day-first"],
  [new Date(NOON), { timeFormat: "none" }, null, "none"],
])("the time %o with %o", async (time, options, stored, recorded) => {
  const { taggings, sources, warnings } = await loadRows([["u", "r", "t", time]], options);
  expect([taggings[0][3], sources[0].reading.times, warnings]).toEqual([stored, recorded, []]);
});

test.each([
  [[["u", "r", "t", 2024]], {}, /2024 was read as seconds since 1970, which puts it in 1970/],
  [[["u", "r", "t", 9e10]], {}, /puts it in 4821/],
  [[1e9, 1e12].map((time) => ["u", "r", "t", time]), {}, /as seconds, some as milliseconds/],
  [[{ user: "u", resource: "r", tag: "t", timestamp: 1e9 }], {}, /timestamp is not read/],
  [GOOD, { separator: ";", header: false }, /no effect: separator and header/],
  [GOOD, { user: "me" }, /user had no effect/],
  [GOOD, { skipTags: "absent" }, /matched no tag/],
  [GOOD.map(([user, resource], i) => [user, resource, i % 5]), {}, /look like ratings/],
])("a doubt is told (%#)", async (rows, options, doubt) => {
  expect((await loadRows(rows, options)).warnings).toEqual([expect.stringMatching(doubt)]);
});

test.each([
  [[], /No input was given/],
  [[].values(), /has no rows/],
  [[{ user: "u", resource: "r", tags: ["t"] }], /1 row, but none .* named user, resource and tag/],
  [{ user: "u", resource: "r", tag: "t" }, /is \{ user: 'u'.*must be a path/],
  [Promise.resolve(GOOD), /is a promise/],
  [undefined, /is undefined/],
  [new Set(["a.csv"]), /paths go in an array/],
  [Readable.from(["user,resource,tag\n", GOOD[0]]), /item 2 is neither bytes nor text/],
])("unusable input is refused, and makes no store (%#)", async (input, message) => {
  const store = folder()("store.db");
  const error = await ingest(store, input).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(existsSync(store)).toBe(false);
});

test("the record and the revision follow the content of the rows", async () => {
  const identify = async (rows) => {
    const { store, sources } = await loadRows(rows, { maxMalformed: 100 });
    return [sources[0].sha256, query(store, "SELECT revision FROM identity")[0][0]];
  };
  const different = [
    [["ab", "c", "t"]],
    [["a", "bc", "t"]],
    [["a", "bc", "t", NOON]],
    [["a", "bc", ["t", "u"]]],
    [["a", "bc", "t,u"]],
    [["a", "bc", "t"], 1],
    [["a", "bc", "t"], 2],
  ];
  const identities = await Promise.all(different.map(identify));
  expect(new Set(identities.flat()).size).toBe(2 * different.length);
  expect(await identify([{ user: "ab", resource: "c", tag: "t" }].values())).toEqual(identities[0]);
});

test("run takes rows, and other rows give another report", async () => {
  const options = { out: folder()("report"), brief: true, threads: 1 };
  for (const count of [200, 150]) {
    const { report, ingest } = await run(GOOD.slice(0, count).values(), options);
    expect([ingest.counts.taggings, report.variants.raw.counts.taggings]).toEqual([count, count]);
  }
});

test("a stream of bytes or text is read as the file is", async () => {
  const csv = csvOf([...GOOD, ["zoë", "😀", "t"]]);
  const path = folder({ "in.csv": csv, "in.gz": gzipSync(csv) });
  const file = await load(csv);
  async function* inOneBuffer() {
    const buffer = new Uint8Array(1);
    for (const byte of Buffer.from(csv)) yield buffer.fill(byte);
  }
  for (const input of [
    () => createReadStream(path("in.csv"), { highWaterMark: 100 }),
    () => createReadStream(path("in.csv"), "utf8"),
    () => new Blob([csv]).stream(),
    () => Readable.from(csv.split("")),
    () => Buffer.from(csv),
    inOneBuffer,
  ]) {
    const { taggings, sources, warnings } = await loadRows(input());
    expect([taggings, warnings]).toEqual([file.taggings, []]);
    expect({ ...sources[0], name: "input.csv" }).toEqual(file.sources[0]);
  }
  const packed = await loadRows(createReadStream(path("in.gz")));
  expect([packed.sources[0].name, packed.taggings]).toEqual(["in.gz", file.taggings]);
  const text = await loadRows(Readable.from([csv]), { encoding: "windows-1251" });
  expect(text.taggings).toEqual(file.taggings);
  expect(text.warnings).toEqual([expect.stringMatching(/encoding had no effect/)]);

  const lines = createInterface({ input: createReadStream(path("in.csv")) });
  await expect(loadRows(lines)).rejects.toThrow(/202 pieces of text, and no line end/);
  await expect(loadRows(createReadStream(path("absent.csv")))).rejects.toThrow(/ENOENT/);
});

test.each([
  ["rows", GOOD],
  ["bytes", [Buffer.from(csvOf(GOOD))]],
])("an iterator of %s that throws leaves the store as it was", async (_, items) => {
  const { store } = await loadRows([["u", "r", "t"]]);
  const before = readFileSync(store);
  const failure = new Error("the database went away");
  async function* failing() {
    yield* items;
    throw failure;
  }
  await expect(ingest(store, failing(), { replace: true })).rejects.toBe(failure);
  expect(readFileSync(store).equals(before)).toBe(true);
});

test("a call that fails closes its input, read or not", async () => {
  const path = folder({ "not-a-store": "text" });
  const stream = Readable.from(GOOD);
  await expect(ingest(path("not-a-store"), stream)).rejects.toThrow(/not a hyperfolk store/);
  expect(stream.destroyed).toBe(true);

  let closed = false;
  async function* endless() {
    try {
      for (;;) yield Buffer.from("%PDF-1.4\n".repeat(1000));
    } finally {
      closed = true;
    }
  }
  await expect(inspect(endless())).resolves.toMatchObject({ loadable: false });
  expect(closed).toBe(true);
});

test("inspect stops an endless iterator after a million rows", async () => {
  function* endless() {
    for (;;) yield GOOD[0];
  }
  expect(await inspect(endless())).toMatchObject({ partial: true, rows: { read: 1e6, used: 1 } });
});
