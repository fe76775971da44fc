import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Database } from "better-sqlite3";
import { packagePath } from "../package.ts";

/** "HFlk", in the header of every store. */
export const APPLICATION_ID = 0x48466c6b;

const FOLDER = packagePath("migrations");

/** In order. A store's `user_version` is the number of these that it has had. */
function migrationFiles(): string[] {
  return readdirSync(FOLDER)
    .filter((name) => /^\d+-.*\.sql$/.test(name))
    .sort();
}

export function latestFormat(): number {
  return migrationFiles().length;
}

/** Applies what a store of the given format lacks. The caller holds the transaction. */
export function migrate(db: Database, format: number): void {
  const files = migrationFiles();
  for (const name of files.slice(format)) db.exec(readFileSync(join(FOLDER, name), "utf8"));
  db.pragma(`application_id = ${APPLICATION_ID}`);
  db.pragma(`user_version = ${files.length}`);
}
