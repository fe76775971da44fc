import Database from "better-sqlite3";
import { expect, test } from "vitest";
import { scanRows } from "../../src/store/scan.ts";

const STRETCH = 65_536;
const SCAN = { table: "t", key: "a, b", columns: "a, b, c" };

function tableOf(rows) {
  const db = new Database(":memory:");
  db.exec(`CREATE TABLE t (a, b, c, PRIMARY KEY (a, b)) WITHOUT ROWID;
    WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n LIMIT ${rows})
    INSERT INTO t SELECT i % 7, -i, i FROM n`);
  return db;
}

test.each([0, 1, STRETCH, STRETCH + 1, 2 * STRETCH + 5])(
  "a scan of %i rows gives what one query gives",
  async (rows) => {
    const db = tableOf(rows);
    const seen = [];
    await scanRows(db, SCAN, {}, (...row) => seen.push(row));
    expect(seen.join(";")).toBe(db.prepare("SELECT * FROM t ORDER BY a, b").raw().all().join(";"));
    expect(seen).toHaveLength(rows);
  },
);

test("two scans can be under way on one connection, and an abort stops only its own", async () => {
  const db = tableOf(2 * STRETCH);
  const stop = new AbortController();
  const seen = [0, 0];
  const outcomes = await Promise.allSettled([
    scanRows(db, SCAN, { signal: stop.signal }, () => seen[0]++ === 0 && stop.abort()),
    scanRows(db, SCAN, {}, () => seen[1]++),
  ]);
  expect(outcomes.map(({ status }) => status)).toEqual(["rejected", "fulfilled"]);
  expect(seen).toEqual([STRETCH, 2 * STRETCH]);
});
