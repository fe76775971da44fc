import type { Database } from "better-sqlite3";
import type { Headline } from "../judge/headline.ts";

export type RunCause = "schedule" | "catch-up" | "manual" | "retry";
export type RunStatus = "queued" | "running" | "succeeded" | "unchanged" | "failed" | "cancelled";

/** What a run keeps of its report, also after the report is dropped. */
export interface RunOutcome {
  /** Equal for two reports of the same taggings, settings and release. */
  basis: string;
  headline: Headline;
  changes: string[];
}

export interface StoredRun {
  id: number;
  schedule: string | null;
  cause: RunCause;
  status: RunStatus;
  attempts: number;
  queuedMs: number;
  notBeforeMs: number;
  startedMs: number | null;
  finishedMs: number | null;
  error: string | null;
  warnings: string[];
  outcome: RunOutcome | null;
}

/** Of the runs with a report, and as many of those without, so that idle runs push out no trend. */
export const RUNS_KEPT = 1000;

const SELECTIONS = {
  all: "1",
  open: "status IN ('queued', 'running')",
  published: "outcome IS NOT NULL",
  /** A cancelled run says nothing of whether its work can be done. */
  decided: "status IN ('succeeded', 'unchanged', 'failed')",
  good: "status IN ('succeeded', 'unchanged')",
};

export function isOpen({ status }: { status: RunStatus }): boolean {
  return status === "queued" || status === "running";
}

function select(db: Database, clause: string, ...values: unknown[]): StoredRun[] {
  return db
    .prepare<unknown[], StoredRun & { warnings: string; outcome: string | null }>(`
      SELECT id, schedule, cause, status, attempts, queued_ms AS queuedMs,
        not_before_ms AS notBeforeMs, started_ms AS startedMs, finished_ms AS finishedMs,
        error, warnings, outcome
      FROM runs WHERE ${clause}`)
    .all(...values)
    .map((row) => ({
      ...row,
      warnings: JSON.parse(row.warnings),
      outcome: JSON.parse(row.outcome ?? "null"),
    }));
}

/** The newest first. */
export function readRuns(
  db: Database,
  selection: keyof typeof SELECTIONS,
  limit = -1,
): StoredRun[] {
  return select(db, `${SELECTIONS[selection]} ORDER BY id DESC LIMIT ?`, limit);
}

export function readRun(db: Database, id: number): StoredRun | undefined {
  return select(db, "id = ?", id)[0];
}

export function lastRunOf(
  db: Database,
  schedule: string,
  selection: keyof typeof SELECTIONS = "all",
): StoredRun | undefined {
  return select(
    db,
    `schedule = ? AND ${SELECTIONS[selection]} ORDER BY id DESC LIMIT 1`,
    schedule,
  )[0];
}

/** The runs from this id on, the oldest first. */
export function readRunsFrom(db: Database, id: number): StoredRun[] {
  return select(db, "id >= ? ORDER BY id", id);
}

/** Gives the run's id. A run of the schedule that is still waiting serves for this one too. */
export function queueRun(db: Database, schedule: string | null, cause: RunCause): number {
  const [waiting] = select(db, "schedule IS ? AND status = 'queued'", schedule);
  if (waiting) {
    if (cause === "manual") updateRun(db, { ...waiting, notBeforeMs: 0 });
    return waiting.id;
  }
  for (const has of ["IS NULL", "IS NOT NULL"]) {
    db.exec(`
      DELETE FROM runs WHERE NOT ${SELECTIONS.open} AND id IN
        (SELECT id FROM runs WHERE outcome ${has} ORDER BY id DESC LIMIT -1 OFFSET ${RUNS_KEPT})`);
  }
  const { lastInsertRowid } = db
    .prepare("INSERT INTO runs (schedule, cause, status, queued_ms) VALUES (?, ?, 'queued', ?)")
    .run(schedule, cause, Date.now());
  return Number(lastInsertRowid);
}

export function updateRun(db: Database, run: StoredRun): void {
  db.prepare(`
    UPDATE runs SET status = @status, attempts = @attempts, not_before_ms = @notBeforeMs,
      started_ms = @startedMs, finished_ms = @finishedMs, error = @error, warnings = @warnings,
      outcome = @outcome
    WHERE id = @id`).run({
    ...run,
    warnings: JSON.stringify(run.warnings),
    outcome: run.outcome && JSON.stringify(run.outcome),
  });
}
