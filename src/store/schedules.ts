import type { Database } from "better-sqlite3";

export type Timing = { cron: string; tz: string } | { everyMs: number; startMs: number };

/** What a run of a schedule does. */
export interface Work {
  /** Absolute paths, globs or URLs. With none, it reports on what is stored. */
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
  /** The longest that a run may take, such as "2h". */
  timeout?: string;
  /** The age at which the data counts as stale, such as "36h". */
  maxAge?: string;
}

export interface StoredSchedule {
  name: string;
  timing: Timing;
  work: Work;
  /** Every due time up to this one has had its run. */
  handledMs: number;
  /** Unknown for a schedule of release 0.1.0. */
  addedMs?: number;
  /** Its row cannot be read, so `timing` and `work` only stand in for the real ones. */
  damaged?: true;
}

/** The files of a schedule's last load, and the store as that load left it. */
export interface Loaded {
  files: { path: string; stamp: string; sha256: string }[];
  revision: string;
  sources: string[];
  /** When the newest content among the files was written. */
  dataMs?: number;
  /** The schedule has since been told to read other files, or to read them differently. */
  outdated?: boolean;
}

const NO_WORK: Work = {
  from: [],
  replace: false,
  sync: false,
  settle: 0,
  maxShrink: 0,
  report: {},
  reading: {},
};

const LIMIT = /^[1-9]\d{0,7}[wdhms]$/;

type Row = { name: string; timing: string; work: string; handledMs: number };

/** A row that was spoilt by hand must not keep the others from being read. */
function scheduleOf(row: Row): StoredSchedule {
  try {
    const { addedMs, ...timing } = JSON.parse(row.timing);
    const work = JSON.parse(row.work);
    const limits = [work.timeout, work.maxAge].filter((limit) => limit !== undefined);
    const whole =
      Array.isArray(work.from) && work.reading && limits.every((each) => LIMIT.test(each));
    if (whole) return { ...row, timing, work, addedMs };
  } catch {
    // It is marked below.
  }
  return { ...row, timing: { cron: "?", tz: "UTC" }, work: NO_WORK, damaged: true };
}

export function readSchedules(db: Database): StoredSchedule[] {
  return db
    .prepare<[], Row>(
      "SELECT name, timing, work, handled_ms AS handledMs FROM schedules ORDER BY name",
    )
    .all()
    .map(scheduleOf);
}

export function readSchedule(db: Database, name: string): StoredSchedule | undefined {
  return readSchedules(db).find((schedule) => schedule.name === name);
}

/** A schedule that is replaced keeps the record of its last load. */
export function writeSchedule(db: Database, schedule: StoredSchedule): void {
  const { name, timing, work, handledMs, addedMs } = schedule;
  db.prepare(`
    INSERT INTO schedules (name, timing, work, handled_ms) VALUES (@name, @timing, @work, @handledMs)
    ON CONFLICT DO UPDATE SET timing = @timing, work = @work, handled_ms = @handledMs`).run({
    name,
    timing: JSON.stringify({ ...timing, addedMs }),
    work: JSON.stringify(work),
    handledMs,
  });
}

export function deleteSchedule(db: Database, name: string): void {
  db.prepare("DELETE FROM schedules WHERE name = ?").run(name);
}

export function markHandled(db: Database, name: string, time: number): void {
  db.prepare("UPDATE schedules SET handled_ms = ? WHERE name = ?").run(time, name);
}

export function readLoaded(db: Database, name: string): Loaded | null {
  const text = db
    .prepare<[string], string>("SELECT loaded FROM schedules WHERE name = ? AND json_valid(loaded)")
    .pluck()
    .get(name);
  return JSON.parse(text ?? "null");
}

/** The `dataMs` of its last load, without the list of files, which may be long. */
export function readDataTime(db: Database, name: string): number | undefined {
  const sql = "SELECT loaded ->> 'dataMs' FROM schedules WHERE name = ? AND json_valid(loaded)";
  return db.prepare<[string], number | null>(sql).pluck().get(name) ?? undefined;
}

/** Does nothing if the schedule has meanwhile been given other work. */
export function writeLoaded(db: Database, { name, work }: StoredSchedule, loaded: Loaded): void {
  db.prepare("UPDATE schedules SET loaded = ? WHERE name = ? AND work = ?").run(
    JSON.stringify(loaded),
    name,
    JSON.stringify(work),
  );
}
