import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import Database from "better-sqlite3";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { ingest, stats } from "../../src/index.ts";
import {
  csvOf,
  folder,
  hyperfolk,
  MAIN,
  query,
  ROOT,
  sampleTriples,
  startNode,
  storedTaggings,
} from "../support/files.js";

const SMALL = csvOf(sampleTriples(200));
/** More than SQLite's cache holds, so that a load has to write into the file before it commits. */
const LARGE = csvOf(
  sampleTriples(300_000, "a-long-prefix-that-fills-the-pages-quickly-".repeat(3)),
);

async function smallStore() {
  const path = folder({
    "small.csv": SMALL,
    "large.csv": LARGE,
    "bad.csv": "user,resource,tag\nu\n",
  });
  await ingest(path("s.db"), path("small.csv"));
  return { path, store: path("s.db"), before: storedTaggings(path("s.db")) };
}

test("any loads give each triple once with its earliest time, and count their repeats", async () => {
  const row = fc.tuple(fc.nat(3), fc.nat(3), fc.nat(2), fc.option(fc.nat(9)));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(row, { minLength: 1, maxLength: 150, size: "max" }), {
        minLength: 1,
        maxLength: 3,
      }),
      async (loads) => {
        const store = folder()("s.db");
        const earliest = new Map();
        for (const rows of loads) {
          const known = earliest.size;
          for (const [u, r, t, time] of rows) {
            earliest.set(
              `${u},${r},${t}`,
              Math.min(earliest.get(`${u},${r},${t}`) ?? 99, time ?? 99),
            );
          }
          const path = folder({ "in.csv": `user,item,tag,time\n${rows.join("\n")}\n` });
          const summary = await ingest(store, path("in.csv"), { timeFormat: "seconds" });
          const used = earliest.size - known;
          expect(summary).toMatchObject({
            added: used,
            rows: { read: rows.length, used, repeats: rows.length - used },
          });
        }
        const plain = [...earliest]
          .sort()
          .map(([key, time]) => [
            ...key.split(","),
            time === 99 ? null : new Date(time * 1000).toISOString(),
          ]);
        expect(storedTaggings(store)).toEqual(plain);
        expect(query(store, "PRAGMA foreign_key_check")).toEqual([]);
      },
    ),
    { numRuns: 30 },
  );
});

test("loading a file twice changes nothing, and --replace keeps only the new", async () => {
  const { path, store } = await smallStore();
  const bytes = readFileSync(store);
  expect((await ingest(store, path("small.csv"))).rows).toMatchObject({ used: 0, repeats: 200 });
  expect(readFileSync(store).equals(bytes)).toBe(true);

  const other = folder({ "other.csv": csvOf([["x", "x", "x"]]) })("other.csv");
  const { counts } = await ingest(store, other, { replace: true });
  expect(counts).toEqual({ taggings: 1, user: 1, resource: 1, tag: 1 });
  expect(query(store, "SELECT name FROM sources")).toEqual([["other.csv"]]);
});

describe.each([[[]], [["--replace"]]])("a load %j is all or nothing", (flags) => {
  const replace = flags.length > 0;

  test("when a later input is bad", async () => {
    const { path, store, before } = await smallStore();
    const other = folder({ "other.csv": csvOf([["x", "x", "x"]]) })("other.csv");
    await expect(ingest(store, [other, path("bad.csv")], { replace })).rejects.toThrow(/bad\.csv/);
    expect(storedTaggings(store)).toEqual(before);
  });

  test("under kill -9", async () => {
    const { path, store, before } = await smallStore();
    const size = statSync(store).size;
    const program = `
      import { ingest } from ${JSON.stringify(pathToFileURL(`${ROOT}/dist/index.js`))};
      await ingest(process.argv[1], process.argv[2], {
        replace: ${replace},
        onProgress({ stage, done, total }) {
          if (stage === "Storing" && done > 0.7 * total) process.kill(process.pid, "SIGKILL");
        },
      });`;
    const { ended } = startNode(["--input-type=module", "-e", program, store, path("large.csv")]);
    expect((await ended).signal).toBe("SIGKILL");
    expect(statSync(store).size).toBeGreaterThan(size);
    expect(existsSync(`${store}-journal`)).toBe(true);

    expect((await stats(store)).counts.taggings).toBe(200);
    expect(storedTaggings(store)).toEqual(before);
    expect(query(store, "PRAGMA integrity_check")).toEqual([["ok"]]);
  });

  test("when the file cannot grow, as on a full disk", async () => {
    const { path, store, before } = await smallStore();
    const command = [process.execPath, MAIN, "ingest", store, path("large.csv"), ...flags];
    const { status, stderr } = spawnSync(
      "sh",
      ["-c", 'ulimit -f 2000; exec "$@"', "sh", ...command],
      { encoding: "utf8" },
    );
    expect(stderr).toMatch(/Could not write .*s\.db.*The store is as it was.*free space/);
    expect(status).toBe(1);
    expect(storedTaggings(store)).toEqual(before);
  });
});

describe("two writers", () => {
  test("both get through when they start together on a new store", async () => {
    const path = folder({
      a: csvOf(sampleTriples(20_000, "a")),
      b: csvOf(sampleTriples(20_000, "b")),
    });
    const writers = ["a", "b"].map((name) => startNode([MAIN, "ingest", path("s.db"), path(name)]));
    for (const { ended, output } of writers) expect((await ended).status, output.stderr).toBe(0);
    expect((await stats(path("s.db"))).counts.taggings).toBe(40_000);
  });

  test("the second says that it waits, or gives up with a message", async () => {
    const { path, store } = await smallStore();
    const holder = new Database(store);
    holder.exec("BEGIN EXCLUSIVE");
    const impatient = hyperfolk(["ingest", store, path("small.csv"), "--wait", "0"]);
    expect(impatient.stderr).toMatch(/in use by another process.*--wait/);
    expect(impatient.status).toBe(1);

    const { output, ended } = startNode([MAIN, "ingest", store, path("small.csv")]);
    await vi.waitFor(() => expect(output.stderr).toContain("Waiting up to 60 s"), {
      timeout: 50_000,
    });
    holder.close();
    expect((await ended).status).toBe(0);
  });
});
