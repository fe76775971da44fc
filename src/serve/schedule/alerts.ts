// What is wrong with a store's schedules. The page, /health, /metrics, the notifications and
// `schedule list` all take it from here, so they cannot disagree.
import type { Database } from "better-sqlite3";
import { lastRunOf, readRuns, type StoredRun } from "../../store/runs.ts";
import { readDataTime, readSchedules, type StoredSchedule } from "../../store/schedules.ts";
import { clockTime } from "./clock-time.ts";
import { limitMs } from "./interval.ts";
import { dueTime } from "./timing.ts";

export interface Alert {
  kind: "failed" | "stale" | "broken";
  /** Null for a run that only reports on what is stored. */
  schedule: string | null;
  message: string;
}

/** What the store knows of how a schedule is doing. */
export interface Standing {
  schedule: StoredSchedule;
  /** Its last run that either failed or came through, and its last that came through. */
  decided: StoredRun | undefined;
  good: StoredRun | undefined;
  /** When its data last changed. */
  dataMs: number | undefined;
}

export interface Overview {
  standings: Standing[];
  /** The store's last run that either failed or came through. */
  decided: StoredRun | undefined;
  /** The run that made the latest report. */
  published: StoredRun | undefined;
  open: StoredRun[];
}

export function readStanding(db: Database, schedule: StoredSchedule): Standing {
  const { name, work } = schedule;
  // A schedule that loads nothing learns of new data by having to make a new report.
  const dataMs =
    work.from.length > 0 ? readDataTime(db, name) : readRuns(db, "published", 1)[0]?.startedMs;
  return {
    schedule,
    decided: lastRunOf(db, name, "decided"),
    good: lastRunOf(db, name, "good"),
    dataMs: dataMs ?? undefined,
  };
}

export function readOverview(db: Database): Overview {
  return {
    standings: readSchedules(db).map((schedule) => readStanding(db, schedule)),
    decided: readRuns(db, "decided", 1)[0],
    published: readRuns(db, "published", 1)[0],
    open: readRuns(db, "open"),
  };
}

export function alertsOf({ standings, decided }: Overview, now: number): Alert[] {
  const unscheduled = decided?.schedule === null && decided.status === "failed";
  return [
    ...standings.flatMap((standing) => alertsAbout(standing, now)),
    ...(unscheduled ? [failure(decided)] : []),
  ];
}

export function alertsAbout({ schedule, decided, dataMs }: Standing, now: number): Alert[] {
  const { name, work, addedMs } = schedule;
  const alerts: Alert[] = decided?.status === "failed" ? [failure(decided)] : [];
  if (dueTime(schedule, now) === undefined)
    alerts.push({ kind: "broken", schedule: name, message: whyBroken(name) });
  const since = dataMs ?? addedMs;
  if (work.maxAge && since !== undefined && now - since > limitMs(work.maxAge)) {
    const fact =
      dataMs === undefined ? "None has come since the schedule was added" : "It last changed";
    const message = `The data of ${name} is stale. ${fact} at ${clockTime(since)} UTC, more than ${work.maxAge} ago.`;
    alerts.push({ kind: "stale", schedule: name, message });
  }
  return alerts;
}

export function failure({ id, schedule, error, finishedMs, queuedMs }: StoredRun): Alert {
  const run = schedule === null ? `Run ${id}` : `Run ${id} of ${schedule}`;
  const message = `${run} failed at ${clockTime(finishedMs ?? queuedMs)} UTC. ${error}`;
  return { kind: "failed", schedule, message };
}

export function whyBroken(name: string): string {
  return `The schedule ${name} never runs, because its entry in the store cannot be used. Add it again with "hyperfolk schedule add".`;
}
