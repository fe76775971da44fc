import { isDeepStrictEqual } from "node:util";
import type { Database } from "better-sqlite3";
import { queueRun } from "../../store/runs.ts";
import {
  readLoaded,
  readSchedule,
  type StoredSchedule,
  type Work,
  writeLoaded,
  writeSchedule,
} from "../../store/schedules.ts";
import { dueTime, MISSED_MS, timingOptions } from "./timing.ts";

interface Put {
  schedule: StoredSchedule;
  change: "added" | "replaced" | "none";
}

/** Compares as the store would hold them, where an option that is undefined is absent. */
function isSame(a: object, b: object): boolean {
  return isDeepStrictEqual(JSON.parse(JSON.stringify(a)), JSON.parse(JSON.stringify(b)));
}

const loadingOf = ({ from, replace, reading }: Work): object => ({ from, replace, reading });

/**
 * Stores a schedule that was asked for just now. A deploy script adds the same one again and again,
 * so whatever has not changed is kept: the phase of an interval, a run that is owed, and the record
 * of what was loaded.
 */
export function putSchedule(db: Database, wanted: StoredSchedule): Put {
  const { name, work, handledMs: now } = wanted;
  const old = readSchedule(db, name);
  const due = old && dueTime(old, now);
  const sameTiming =
    old && due !== undefined && isSame(timingOptions(old.timing), timingOptions(wanted.timing));
  if (sameTiming && isSame(old.work, work)) return { schedule: old, change: "none" };

  const schedule = { ...(sameTiming ? old : wanted), work, addedMs: old?.addedMs ?? now };
  writeSchedule(db, schedule);
  if (!old) return { schedule, change: "added" };
  if (!sameTiming && due !== undefined && due < now - MISSED_MS) queueRun(db, name, "catch-up");
  const loaded = readLoaded(db, name);
  if (loaded && !isSame(loadingOf(old.work), loadingOf(work)))
    writeLoaded(db, schedule, { ...loaded, outdated: true });
  return { schedule, change: "replaced" };
}
