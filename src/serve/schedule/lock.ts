import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { errorCode, errorMessage, HyperfolkError } from "../../base/errors.ts";
import { reportsFolder } from "./reports.ts";

type LockName = "serve" | "run";

export const lockFile = (store: string, name: LockName): string =>
  join(reportsFolder(store), `.${name}.lock`);

/**
 * Takes one of a store's locks, and gives the function that releases it, or nothing if it is held.
 * It is an empty SQLite file, because the system frees that lock however its process ends.
 */
export function tryLock(store: string, name: LockName, waitMs = 0): (() => void) | undefined {
  let db: Database.Database | undefined;
  try {
    mkdirSync(reportsFolder(store), { recursive: true });
    db = new Database(lockFile(store, name), { timeout: waitMs });
    db.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
    return () => void db?.close();
  } catch (error) {
    db?.close();
    if (errorCode(error).startsWith("SQLITE_BUSY")) return undefined;
    throw unwritable(store, error);
  }
}

export function unwritable(store: string, cause: unknown): HyperfolkError {
  return new HyperfolkError(
    `Could not write in ${reportsFolder(store)} (${errorMessage(cause)}). Check the permissions of the store's folder.`,
    { cause },
  );
}

export function isServed(store: string): boolean {
  if (!existsSync(lockFile(store, "serve"))) return false;
  const db = new Database(lockFile(store, "serve"), { readonly: true, timeout: 0 });
  try {
    db.pragma("user_version");
    return false;
  } catch (error) {
    return errorCode(error).startsWith("SQLITE_BUSY");
  } finally {
    db.close();
  }
}
