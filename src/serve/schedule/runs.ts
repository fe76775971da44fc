import type { Database } from "better-sqlite3";
import { InputError } from "../../base/errors.ts";
import { quoted } from "../../base/text/wording.ts";
import type { Headline } from "../../judge/headline.ts";
import type { StoreOptions } from "../../options/common.ts";
import { STORE } from "../../options/common.ts";
import { resolveOptions } from "../../options/resolve.ts";
import {
  isOpen,
  queueRun,
  type RunCause,
  type RunStatus,
  readRun,
  readRuns,
  type StoredRun,
  updateRun,
} from "../../store/runs.ts";
import { readSchedule } from "../../store/schedules.ts";
import { Store } from "../../store/store.ts";
import { follow } from "./follow.ts";
import { isServed } from "./lock.ts";
import type { ListRunsOptions, RunScheduleOptions } from "./options.ts";
import { DEFAULT_RUNS_LISTED, LIST_RUNS, RUN_SCHEDULE } from "./options.ts";
import { reportPage } from "./reports.ts";

/** Times are ISO 8601. */
export interface Run {
  id: number;
  /** Null for a run that only reports on what is stored. */
  schedule: string | null;
  cause: RunCause;
  status: RunStatus;
  attempts: number;
  queuedAt: string;
  startedAt: string | null;
  finishedAt: string | null;
  /** When a run that has failed is tried again. */
  retryAt: string | null;
  /** Of the last attempt, once it has ended. */
  seconds: number | null;
  error: string | null;
  warnings: string[];
  /** The path of its page, unless it made none or that has been dropped. */
  report: string | null;
  headline: Headline | null;
  /** Since the report before. Empty for the first. */
  changes: string[] | null;
}

export interface RunList {
  /** The newest first. */
  runs: Run[];
}

export function describeRun(store: string, run: StoredRun): Run {
  const { id, schedule, cause, status, attempts, startedMs, finishedMs, error, outcome } = run;
  const iso = (time: number | null): string | null => (time ? new Date(time).toISOString() : null);
  return {
    id,
    schedule,
    cause,
    status,
    attempts,
    queuedAt: new Date(run.queuedMs).toISOString(),
    startedAt: iso(startedMs),
    finishedAt: iso(finishedMs),
    retryAt: status === "queued" ? iso(run.notBeforeMs) : null,
    seconds: startedMs && finishedMs ? (finishedMs - startedMs) / 1000 : null,
    error,
    warnings: run.warnings,
    report: outcome && reportPage(store, id),
    headline: outcome?.headline ?? null,
    changes: outcome?.changes ?? null,
  };
}

export function warnIfUnserved(store: string, { onWarning }: StoreOptions): void {
  if (!isServed(store)) onWarning?.(`Nothing runs until "hyperfolk serve" is started on ${store}.`);
}

/** The newest runs, 20 unless `limit` says otherwise. */
export async function listRuns(store: string, options: ListRunsOptions = {}): Promise<RunList> {
  resolveOptions(LIST_RUNS, options);
  const runs = await Store.use(store, options, (opened) =>
    opened.read((db) => readRuns(db, "all", options.limit ?? DEFAULT_RUNS_LISTED)),
  );
  if (runs.some(isOpen)) warnIfUnserved(store, options);
  return { runs: runs.map((run) => describeRun(store, run)) };
}

/** Cancels a run that is queued or under way. What it has loaded or published stays. */
export function cancelRun(store: string, id: number, options: StoreOptions = {}): Promise<Run> {
  return changeRun(store, options, (db) => cancel(db, id));
}

/** Queues the work of a failed or cancelled run again, as a new run. */
export function retryRun(store: string, id: number, options: StoreOptions = {}): Promise<Run> {
  return changeRun(store, options, (db) => retry(db, id));
}

/** Queues a run of a schedule now, whenever it is next due. */
export async function runSchedule(
  store: string,
  name: string,
  options: RunScheduleOptions = {},
): Promise<Run> {
  resolveOptions(RUN_SCHEDULE, options);
  const run = await changeRun(store, options, (db) => start(db, name, "manual"));
  return options.follow ? describeRun(store, await follow(store, run.id, options)) : run;
}

async function changeRun(
  store: string,
  options: StoreOptions,
  change: (db: Database) => StoredRun,
): Promise<Run> {
  resolveOptions(STORE, options);
  const run = await Store.use(store, options, (opened) => opened.write(change));
  if (isOpen(run)) warnIfUnserved(store, options);
  return describeRun(store, run);
}

export function start(db: Database, schedule: string | null, cause: RunCause): StoredRun {
  if (schedule !== null && !readSchedule(db, schedule)) throw noSuchSchedule(db, schedule);
  return requireRun(db, queueRun(db, schedule, cause));
}

export function cancel(db: Database, id: number): StoredRun {
  const run = requireRun(db, id);
  if (!isOpen(run)) {
    throw new InputError(`Run ${id} has ended (${run.status}), so it cannot be cancelled.`);
  }
  const startedMs = run.status === "running" ? run.startedMs : null;
  const cancelled: StoredRun = { ...run, status: "cancelled", startedMs, finishedMs: Date.now() };
  updateRun(db, cancelled);
  return cancelled;
}

export function retry(db: Database, id: number): StoredRun {
  const { status, schedule } = requireRun(db, id);
  if (status === "failed" || status === "cancelled") return start(db, schedule, "retry");
  throw new InputError(
    `The status of run ${id} is ${status}. Only a failed or cancelled run can be retried.`,
  );
}

export function requireRun(db: Database, id: number): StoredRun {
  const run = readRun(db, id);
  if (run) return run;
  throw new InputError(`${db.name} has no run ${id}. "hyperfolk runs STORE" lists them.`);
}

export function noSuchSchedule(db: Database, name: string): InputError {
  return new InputError(
    `${db.name} has no schedule ${quoted(name)}. "hyperfolk schedule list STORE" lists them.`,
  );
}
