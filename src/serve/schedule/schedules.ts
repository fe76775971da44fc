import { resolve } from "node:path";
import type { Database } from "better-sqlite3";
import { errorMessage, InputError } from "../../base/errors.ts";
import { quoted } from "../../base/text/wording.ts";
import { refuseUrl } from "../../load/read/files/input.ts";
import { listInputFiles } from "../../load/read/list-files.ts";
import { readMergeList } from "../../load/read/merges/list.ts";
import { INPUT, onlyReadOptions } from "../../load/read/options.ts";
import { displayUrl, isUrl, parseUrl } from "../../load/read/remote/index.ts";
import type { StoreOptions } from "../../options/common.ts";
import { STORE } from "../../options/common.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { lastRunOf, readRuns } from "../../store/runs.ts";
import {
  deleteSchedule,
  readSchedule,
  readSchedules,
  type StoredSchedule,
  type Work,
} from "../../store/schedules.ts";
import { Store } from "../../store/store.ts";
import { alertsAbout, readStanding } from "./alerts.ts";
import { doubtsAbout } from "./doubts.ts";
import { limitText } from "./interval.ts";
import type { ScheduleOptions } from "./options.ts";
import { DEFAULT_MAX_SHRINK, DEFAULT_SETTLE_SECONDS, SCHEDULE } from "./options.ts";
import { putSchedule } from "./put.ts";
import { cancel, describeRun, noSuchSchedule, type Run, warnIfUnserved } from "./runs.ts";
import { dueTime, type TimingOptions, timingOf, timingOptions } from "./timing.ts";

export interface Schedule extends TimingOptions, Work {
  name: string;
  /** A URL among them is without its password and query. */
  from: string[];
  /** ISO 8601. It lies in the past while a catch-up run is owed, and is empty if the schedule is broken. */
  nextRun: string;
  lastRun: Run | null;
  /** When its data last changed, as ISO 8601, if that is known. */
  dataAt: string | null;
  /** What is wrong: its last run failed, its data is stale, or it is broken and cannot run. */
  alerts: { kind: "failed" | "stale" | "broken"; message: string }[];
}

export interface AddedSchedule extends Schedule {
  /** What the call has done to the store. */
  change: "added" | "replaced" | "none";
}

export interface ScheduleList {
  schedules: Schedule[];
}

export interface RemovedSchedule {
  /** Its name. */
  removed: string;
  /** The ids of its runs that had not ended. */
  cancelled: number[];
}

/** Stores a schedule, in place of any of the same name. Adding the same again changes nothing. */
export async function addSchedule(
  store: string,
  name: string,
  options: ScheduleOptions,
): Promise<AddedSchedule> {
  resolveOptions(SCHEDULE, options);
  refuseUrl(store);
  resolveOptions(INPUT, options.reading ?? {});
  if (!/^[\p{L}\p{N}][\p{L}\p{N}_.-]{0,63}$/u.test(name)) {
    throw new InputError(
      `${quoted(name)} cannot name a schedule. Use up to 64 letters, digits, dots, dashes and underscores, such as nightly.`,
    );
  }
  const now = Date.now();
  const wanted = { name, timing: timingOf(options, now), work: workOf(options), handledMs: now };
  const { from } = wanted.work;
  if (from.length > 0) {
    const warn = (error: unknown): void =>
      options.onWarning?.(`A run would fail now. ${errorMessage(error)}`);
    const { reading = {} } = options;
    await listInputFiles(from.filter((input) => !isUrl(input))).catch(warn);
    if (reading.mergeTags)
      await readMergeList(reading.mergeTags, onlyReadOptions(reading)).catch(warn);
  }
  const added = await Store.use(store, { ...options, create: from.length > 0 }, (opened) =>
    opened.write((db) => {
      const { schedule, change } = putSchedule(db, wanted);
      if (change === "replaced") options.onWarning?.(`This replaces the earlier schedule ${name}.`);
      for (const { about, message } of doubtsAbout(readSchedules(db)))
        if (about.includes(name)) options.onWarning?.(message);
      return { ...describeSchedule(db, store, schedule), change };
    }),
  );
  warnIfUnserved(store, options);
  return added;
}

function workOf({
  from = [],
  replace,
  sync,
  settle,
  maxShrink,
  shuffles,
  full,
  brief,
  timeout,
  maxAge,
  reading = {},
}: ScheduleOptions): Work {
  if (from.includes("-")) {
    throw new InputError("A schedule cannot read standard input. Give --from a file or a folder.");
  }
  if (from.length === 0 && (replace || settle !== undefined || Object.keys(reading).length > 0)) {
    throw new InputError(
      "--replace, --settle and the input options apply to files. Add --from PATH.",
    );
  }
  if (maxShrink !== undefined && !replace)
    throw new InputError("--max-shrink goes with --replace.");
  return {
    from: from.map(placeOf),
    replace: replace ?? false,
    sync: sync ?? false,
    settle: settle ?? DEFAULT_SETTLE_SECONDS,
    maxShrink: maxShrink ?? DEFAULT_MAX_SHRINK,
    report: { shuffles, full, brief },
    reading: {
      ...onlyReadOptions(reading),
      ...(reading.mergeTags && { mergeTags: pathOf(reading.mergeTags) }),
    },
    ...(timeout !== undefined && { timeout: limitText(timeout, "--timeout") }),
    ...(maxAge !== undefined && { maxAge: limitText(maxAge, "--max-age") }),
  };
}

/** The service runs in another folder, so a path is made absolute. A URL is kept whole, secrets and all. */
function placeOf(input: string): string {
  return isUrl(input) ? parseUrl(input).href : pathOf(input);
}

function pathOf(input: string): string {
  refuseUrl(input);
  return resolve(input);
}

export async function listSchedules(
  store: string,
  options: StoreOptions = {},
): Promise<ScheduleList> {
  resolveOptions(STORE, options);
  const schedules = await Store.use(store, options, (opened) =>
    opened.read((db) => readSchedules(db).map((each) => describeSchedule(db, store, each))),
  );
  if (schedules.length > 0) warnIfUnserved(store, options);
  return { schedules };
}

/** Removes a schedule and cancels its runs that have not ended. Its history and reports stay. */
export async function removeSchedule(
  store: string,
  name: string,
  options: StoreOptions = {},
): Promise<RemovedSchedule> {
  resolveOptions(STORE, options);
  return Store.use(store, options, (opened) =>
    opened.write((db) => {
      if (!readSchedule(db, name)) throw noSuchSchedule(db, name);
      deleteSchedule(db, name);
      const open = readRuns(db, "open").filter(({ schedule }) => schedule === name);
      return { removed: name, cancelled: open.map(({ id }) => cancel(db, id).id) };
    }),
  );
}

export function describeSchedule(db: Database, store: string, schedule: StoredSchedule): Schedule {
  const { name, timing, work } = schedule;
  const now = Date.now();
  const last = lastRunOf(db, name);
  const standing = readStanding(db, schedule);
  const due = dueTime(schedule, now);
  return {
    name,
    ...timingOptions(timing),
    ...work,
    from: work.from.map(displayUrl),
    nextRun: due === undefined ? "" : new Date(due).toISOString(),
    lastRun: last ? describeRun(store, last) : null,
    dataAt: standing.dataMs === undefined ? null : new Date(standing.dataMs).toISOString(),
    alerts: alertsAbout(standing, now).map(({ kind, message }) => ({ kind, message })),
  };
}
