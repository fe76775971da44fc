import type { Database } from "better-sqlite3";
import { breathe } from "../base/cancellation.ts";
import type { Listeners } from "../base/progress.ts";

const ROWS_PER_STRETCH = 1 << 16;

/** What to read of a table. `key` lists the columns of its primary key, whose order the rows have. */
export interface Scan {
  table: string;
  key: string;
  columns: string;
}

/**
 * Calls `visit` with up to three columns of every row. SQLite calling a function for each row is five
 * times as fast as iterating, which makes arrays. No query stays open during a breath, so the caller
 * may read other things meanwhile: each stretch is a query that starts where the last one stopped.
 */
export async function scanRows<A, B, C>(
  db: Database,
  { table, key, columns }: Scan,
  listeners: Listeners,
  visit: (a: A, b: B, c: C) => void,
): Promise<void> {
  let from: unknown[] | undefined = [];
  while (from) {
    await breathe(listeners);
    let left = ROWS_PER_STRETCH;
    db.function("ends_stretch", { directOnly: true, varargs: true }, (a, b, c) => {
      if (left-- === 0) return 1;
      visit(a as A, b as B, c as C);
      return 0;
    });
    const resumed: string = from.length > 0 ? `(${key}) >= (${from.map(() => "?")}) AND` : "";
    from = db
      .prepare<unknown[], unknown[]>(
        `SELECT ${key} FROM ${table} NOT INDEXED WHERE ${resumed} ends_stretch(${columns}) ORDER BY ${key}`,
      )
      .raw()
      .get(...from);
  }
}
