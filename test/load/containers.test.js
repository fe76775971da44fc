import { createHash } from "node:crypto";
import { existsSync, symlinkSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, ingest } from "../../src/index.ts";
import {
  csvOf,
  folder,
  hyperfolk,
  load,
  sampleTriples,
  storedTaggings,
  zip,
} from "../support/files.js";
import { range } from "../support/graphs.js";

const CSV = csvOf(sampleTriples(300));
const FORMS = {
  plain: Buffer.from(CSV),
  gzip: gzipSync(CSV),
  zip: zip({ "a.csv": CSV }),
  "gzip in a zip": zip({ "a.csv.gz": gzipSync(CSV) }),
};

test.each(Object.entries(FORMS))(
  "%s is known by content, as a file and piped",
  async (_, bytes) => {
    const { taggings, sources } = await load(bytes);
    expect(taggings).toEqual((await load(CSV)).taggings);
    expect(sources[0]).toMatchObject({
      bytes: bytes.length,
      sha256: createHash("sha256").update(bytes).digest("hex"),
    });

    const store = folder()("piped.db");
    expect(hyperfolk(["ingest", store, "-"], { input: bytes }).status).toBe(0);
    expect(storedTaggings(store)).toEqual(taggings);
  },
);

test("a folder gives every file of taggings, lists the others, and survives a circle of links", async () => {
  const path = folder({
    "in/a.csv": CSV,
    "in/deep/b.csv.gz": gzipSync(csvOf(sampleTriples(10, "b"))),
    "in/_SUCCESS": "",
    "in/big.bin": Buffer.alloc(1 << 20),
  });
  symlinkSync(path("in"), path("in/deep/loop"));
  const { counts, rows, ignored } = await ingest(path("s.db"), path("in"));
  expect([counts.taggings, rows.read]).toEqual([310, 310]);
  expect(ignored).toEqual([
    { name: "in/_SUCCESS", reason: "empty" },
    { name: "in/big.bin", reason: "not text" },
  ]);
});

const changedByte = (bytes) =>
  Buffer.from(bytes.toString("latin1").replace('"u5"', '"u6"'), "latin1");

test.each([
  ["an empty file", "", /is empty/],
  ["blank lines", "\ufeff\n \n", /is empty/],
  ["a header alone", "user,resource,tag\n", /header but no rows/],
  ["rows without tags", "user,resource,tag\nu,r,\n", /1 row, but none with/],
  ["half a gzip", FORMS.gzip.subarray(0, 900), /damaged or cut short/],
  ["a gzip without its last byte", FORMS.gzip.subarray(0, -1), /damaged or cut short/],
  ["half a zip", FORMS.zip.subarray(0, 900), /damaged or cut short/],
  ["a changed byte in a zip", changedByte(zip({ "a.csv": CSV }, 0)), /checksum does not match/],
  [
    "a damaged file beside a good one",
    zip({ "a.csv": CSV, "b.gz": FORMS.gzip.subarray(0, 900) }),
    /b\.gz is damaged/,
  ],
  ["an empty zip", zip({}), /has no files/],
  [
    "a zip of other things",
    zip({ "a.txt": "words\n", "b.csv": "user,item\n1,2\n" }),
    /no file of taggings.*b\.csv: no tag column/s,
  ],
  ["an OpenDocument file", zip({ "META-INF/manifest.xml": "<x/>" }), /save it as \.xlsx or CSV/],
  ["an old workbook", Buffer.from("d0cf11e0a1b11ae1", "hex"), /Save it as \.xlsx/],
  ["the start of a bzip2", "BZh91AY&SY....", /damaged or cut short/],
  ["noise", Buffer.from(range(999, (i) => (i * 37) % 256)), /not a text file/],
  ["one endless line", `user,resource,tag\n${"x".repeat(17 << 20)}`, /line 2.*16 MiB/],
])("%s is refused, and no store is made", async (_, content, message) => {
  const path = folder({ input: content });
  const error = await ingest(path("s.db"), path("input")).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(error.message).toContain(path("input"));
  expect(existsSync(path("s.db"))).toBe(false);
});

test("damaged bytes give an input error, or rows that add up", async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...Object.keys(FORMS)),
      fc.nat(),
      fc.nat(255),
      fc.boolean(),
      async (form, place, byte, cut) => {
        const at = place % FORMS[form].length;
        const bytes = Buffer.from(cut ? FORMS[form].subarray(0, at) : FORMS[form]);
        if (!cut) bytes[at] = byte;
        const result = await load(bytes).catch((error) => error);
        if (result instanceof Error) return void expect(result).toBeInstanceOf(InputError);
        const { read, used, repeats, skipped, setAside } = result.rows;
        expect(used + repeats + skipped + setAside).toBe(read);
        if (form !== "plain") expect(used).toBe(300);
      },
    ),
    { numRuns: 200 },
  );
});
