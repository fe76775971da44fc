import { readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { readMigrations } from "../../src/base/package.ts";
import { InputError, ingest, stats } from "../../src/index.ts";
import { csvOf, folder, query, sampleTriples, storedTaggings } from "../support/files.js";

const CSV = csvOf(sampleTriples(2000));

test.each([
  ["a text file", (file) => writeFileSync(file, CSV), /not a hyperfolk store/],
  ["a file of one byte", (file) => writeFileSync(file, "x"), /not a hyperfolk store/],
  [
    "another program's database",
    (file) => {
      writeFileSync(file, "");
      query(file, "CREATE TABLE notes (text)");
    },
    /not a hyperfolk store/,
  ],
  [
    "a newer store",
    (file) => query(file, "PRAGMA user_version = 999"),
    /newer hyperfolk.*999.*Upgrade/,
  ],
  ["half a store", (file) => truncateSync(file, 20_480), /damaged or cut short/],
])("%s is refused untouched", async (_, spoil, message) => {
  const path = folder({ "in.csv": CSV });
  await ingest(path("s.db"), path("in.csv"));
  spoil(path("s.db"));
  const bytes = readFileSync(path("s.db"));
  for (const call of [
    () => stats(path("s.db")),
    () => ingest(path("s.db"), path("in.csv"), { replace: true }),
  ]) {
    const error = await call().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  }
  expect(readFileSync(path("s.db")).equals(bytes)).toBe(true);
  expect(readdirSync(path())).toEqual(["in.csv", "s.db"]);
});

test("a store of each older format opens whole", async () => {
  const migrations = readMigrations("sql");
  expect(migrations.length).toBeGreaterThan(1);
  for (let format = 1; format < migrations.length; format++) {
    const store = folder()("old.db");
    const db = new Database(store);
    db.exec(`${migrations.slice(0, format).join("")}
      PRAGMA application_id = ${0x48466c6b}; PRAGMA user_version = ${format};
      INSERT INTO users VALUES (1, 'u', NULL); INSERT INTO resources VALUES (1, 'r', 'R');
      INSERT INTO tags VALUES (1, 't', NULL); INSERT INTO taggings VALUES (1, 1, 1, 0);`);
    db.close();
    expect((await stats(store)).counts.taggings).toBe(1);
    expect(storedTaggings(store)).toEqual([["u", "r", "t", "1970-01-01T00:00:00.000Z"]]);
    expect(query(store, "PRAGMA user_version")).toEqual([[migrations.length]]);
  }
});

test("reading makes no store", async () => {
  const path = folder({ "empty.db": "" });
  await expect(stats(path("missing.db"))).rejects.toThrow(/There is no store at/);
  await expect(stats(path("empty.db"))).rejects.toThrow(/holds no taggings/);
  await expect(stats(path())).rejects.toThrow(/is a folder.*store\.db/);
  expect(readdirSync(path())).toEqual(["empty.db"]);
});

test("a store is one file, with its indexes in place after a bulk load", async () => {
  const path = folder({ "in.csv": CSV });
  await ingest(path("new/folder/s.db"), path("in.csv"));
  expect(readdirSync(path("new/folder"))).toEqual(["s.db"]);
  for (const table of ["users", "resources", "tags"]) {
    const repeat = `INSERT INTO ${table} (key) SELECT key FROM ${table} LIMIT 1`;
    expect(() => query(path("new/folder/s.db"), repeat)).toThrow(/UNIQUE/);
  }
});
