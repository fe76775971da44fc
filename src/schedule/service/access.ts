import type { Database } from "better-sqlite3";
import { errorCode } from "../../errors.ts";
import { pause } from "../../queue/repeat.ts";
import { Store } from "../../store/store.ts";

// A load can hold the store for minutes. The service must go on answering, so a read never waits,
// and a write waits for as long as it takes.

export function isBusy(error: unknown): boolean {
  return error instanceof Error && errorCode(error.cause).startsWith("SQLITE_BUSY");
}

/** Gives nothing while the store is being written. */
export async function peek<T>(store: string, work: (db: Database) => T): Promise<T | undefined> {
  try {
    return await Store.use(store, { wait: 0 }, (opened) => opened.read(work));
  } catch (error) {
    if (!isBusy(error)) throw error;
  }
}

/** Tries until the store is free, or the signal is given. */
export async function writeSoon<T>(
  store: string,
  giveUp: AbortSignal,
  work: (db: Database) => T,
): Promise<T> {
  for (;;) {
    try {
      return await Store.use(store, { wait: 0 }, (opened) => opened.write(work));
    } catch (error) {
      if (!isBusy(error) || giveUp.aborted) throw error;
      await pause(50, giveUp);
    }
  }
}

const UNDONE = new Error("The trial write is undone.");

/** Writes to the store and undoes that, so its file stays as it is. Throws if that cannot be done at once. */
export async function tryWriting(store: string): Promise<void> {
  const write = (db: Database): never => {
    db.pragma(`user_version = ${db.pragma("user_version", { simple: true })}`);
    throw UNDONE;
  };
  await Store.use(store, { wait: 0 }, (opened) => opened.write(write)).catch((error) => {
    if (error !== UNDONE) throw error;
  });
}
