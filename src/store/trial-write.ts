import type { Database } from "better-sqlite3";
import { Store } from "./store.ts";

const UNDONE = new Error("The trial write is undone.");

/** Writes to the store and undoes that, so its file stays as it is. Throws if that fails within `wait` seconds. */
export async function tryWriting(store: string, wait: number): Promise<void> {
  const write = (db: Database): never => {
    // Only a changed page makes SQLite create its journal, which needs the folder too.
    db.pragma(`user_version = ${db.pragma("user_version", { simple: true })}`);
    throw UNDONE;
  };
  await Store.use(store, { wait }, (opened) => opened.write(write)).catch((error) => {
    if (error !== UNDONE) throw error;
  });
}
