import type { Database } from "better-sqlite3";
import { errorCode } from "../../../base/errors.ts";
import { Store } from "../../../store/store.ts";
import { pause } from "../../queue/repeat.ts";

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
