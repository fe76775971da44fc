// SQLite waits for a lock by blocking the thread. The lock's holder may be another call in this very
// process, and a signal must be heard, so here each try fails at once and is repeated after a pause.
import { setTimeout as sleep } from "node:timers/promises";
import type { Database } from "better-sqlite3";
import { errorCode } from "../base/errors.ts";

const PAUSE_MS = 10;

/** BEGIN takes no lock until something is read. */
const FIRST_READ = "SELECT count(*) FROM sqlite_schema";

/** Is given SQLite's error after each try that has failed. It ends the waiting by throwing. */
export type OnBusy = (error: unknown) => void;

export function beginRead(db: Database, onBusy: OnBusy): Promise<void> {
  return keepTrying(db, `BEGIN; ${FIRST_READ}`, onBusy);
}

/** Exclusive from the start, so that no reader can make finished work fail at its commit. */
export async function beginWrite(db: Database, onBusy: OnBusy): Promise<void> {
  // This waits for other writers. Only one can get past it, so two never wait for each other below.
  await keepTrying(db, "BEGIN IMMEDIATE", onBusy);
  // In this mode a failed try keeps its place, and new readers queue behind it. Otherwise readers
  // that overlap would keep a writer out for ever.
  db.exec("PRAGMA locking_mode = EXCLUSIVE; ROLLBACK");
  try {
    await keepTrying(db, "BEGIN EXCLUSIVE", onBusy);
  } finally {
    db.exec("PRAGMA locking_mode = NORMAL");
    // The place is given up at the end of the next transaction.
    if (!db.inTransaction) db.exec(FIRST_READ);
  }
}

export function rollBack(db: Database): void {
  if (db.inTransaction) db.exec("ROLLBACK");
}

async function keepTrying(db: Database, begin: string, onBusy: OnBusy): Promise<void> {
  for (; ; await sleep(PAUSE_MS)) {
    try {
      db.exec(begin);
      return;
    } catch (error) {
      rollBack(db);
      if (!errorCode(error).startsWith("SQLITE_BUSY")) throw error;
      onBusy(error);
    }
  }
}
