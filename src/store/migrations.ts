import type { Database } from "better-sqlite3";
import { APPLICATION_ID, readMigrations } from "../base/package.ts";

/** A store's `user_version` is the number of migrations that it has had. */
export function latestFormat(): number {
  return readMigrations("sql").length;
}

/** Applies what a store of the given format lacks. The caller holds the transaction. */
export function migrate(db: Database, format: number): void {
  for (const sql of readMigrations("sql").slice(format)) db.exec(sql);
  db.pragma(`application_id = ${APPLICATION_ID}`);
  db.pragma(`user_version = ${latestFormat()}`);
}
