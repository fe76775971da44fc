import type { Database } from "better-sqlite3";

export type Timing = { cron: string; tz: string } | { everyMs: number; startMs: number };

/** What a run of a schedule does. */
export interface Work {
  /** Absolute paths or globs. With none, it reports on what is stored. */
  from: string[];
  replace: boolean;
  sync: boolean;
  /** Seconds for which the files must have been left alone. */
  settle: number;
  /** The percentage of the stored taggings that a replacing export may lack. */
  maxShrink: number;
  /** How much the report holds. */
  report: { shuffles?: number; full?: boolean; brief?: boolean };
  /** The input options. */
  reading: object;
}

export interface StoredSchedule {
  name: string;
  timing: Timing;
  work: Work;
  handledMs: number;
}

/** The files of a schedule's last load, and the store as that load left it. */
export interface Loaded {
  files: { path: string; stamp: string; sha256: string }[];
  revision: string;
  sources: string[];
}

export function readSchedules(db: Database): StoredSchedule[] {
  return db
    .prepare<[], { name: string; timing: string; work: string; handledMs: number }>(
      "SELECT name, timing, work, handled_ms AS handledMs FROM schedules ORDER BY name",
    )
    .all()
    .map((row) => ({ ...row, timing: JSON.parse(row.timing), work: JSON.parse(row.work) }));
}

export function readSchedule(db: Database, name: string): StoredSchedule | undefined {
  return readSchedules(db).find((schedule) => schedule.name === name);
}

export function writeSchedule(
  db: Database,
  { name, timing, work, handledMs }: StoredSchedule,
): void {
  db.prepare("REPLACE INTO schedules (name, timing, work, handled_ms) VALUES (?, ?, ?, ?)").run(
    name,
    JSON.stringify(timing),
    JSON.stringify(work),
    handledMs,
  );
}

export function deleteSchedule(db: Database, name: string): void {
  db.prepare("DELETE FROM schedules WHERE name = ?").run(name);
}

export function markHandled(db: Database, name: string, time: number): void {
  db.prepare("UPDATE schedules SET handled_ms = ? WHERE name = ?").run(time, name);
}

export function readLoaded(db: Database, name: string): Loaded | null {
  const text = db
    .prepare<[string], string | null>("SELECT loaded FROM schedules WHERE name = ?")
    .pluck()
    .get(name);
  return JSON.parse(text ?? "null");
}

/** Does nothing if the schedule has meanwhile been given other work. */
export function writeLoaded(db: Database, { name, work }: StoredSchedule, loaded: Loaded): void {
  db.prepare("UPDATE schedules SET loaded = ? WHERE name = ? AND work = ?").run(
    JSON.stringify(loaded),
    name,
    JSON.stringify(work),
  );
}
