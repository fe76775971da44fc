import { randomUUID } from "node:crypto";
import type { Database } from "better-sqlite3";
import type { Progress } from "../../../base/progress.ts";
import { readRun, type StoredRun, updateRun } from "../../../store/runs.ts";
import { readSchedule } from "../../../store/schedules.ts";
import type { Clock } from "../../queue/clock.ts";
import type { Log } from "../../queue/log.ts";
import type { Ending, Order } from "../attempt/protocol.ts";
import {
  type Attempt,
  type AttemptState,
  type Supervision,
  startAttempt,
} from "../attempt/start.ts";
import { limitMs } from "../interval.ts";
import { CLOCK_SLACK_MS } from "../timing.ts";
import { isAboutWaiting } from "../wording.ts";
import { writeSoon } from "./access.ts";

/** The pause before the second and each later attempt. */
const BACK_OFF_SECONDS = [5, 60, 600];
const WARNINGS_KEPT = 20;

const INTERRUPTED: Ending = {
  status: "failed",
  error: "The service was killed during this run.",
  final: false,
};

export interface Live {
  run: number;
  progress: Progress | null;
  warnings: string[];
}

interface Surroundings extends Pick<Supervision, "stallSeconds" | "tasksMayTakeLong"> {
  order: Omit<Order, "run" | "lease">;
  /** Given when the service stops. */
  stopping: AbortSignal;
  /** Tells the workers that the tasks under this lease are no longer wanted. */
  callOff(lease: string): void;
  /** Is told of each run that this has brought to its end. */
  onEnded(run: StoredRun): void;
  log: Log;
  clock: Clock;
}

/** Takes a store's runs from queued to ended, one at a time. */
export class Executor {
  readonly #around: Surroundings;
  #current: { live: Live; attempt: Attempt; recorded: Promise<void> } | undefined;
  #cancelled: number | undefined;
  /** For each open run, the time of its attempts so far and of the pauses after them. */
  readonly #spentMs = new Map<number, number>();

  constructor(surroundings: Surroundings) {
    this.#around = surroundings;
  }

  get live(): Live | null {
    return this.#current?.live ?? null;
  }

  get attemptState(): AttemptState {
    return this.#current?.attempt.state() ?? "ended";
  }

  /** Acts on the runs that are open in the store. None is started unless `mayStart`. */
  async step(open: StoredRun[], mayStart: boolean): Promise<void> {
    if (this.#current) {
      const { run } = this.#current.live;
      if (!open.some(({ id }) => id === run)) await this.cancel(run);
      return;
    }
    for (const run of this.#spentMs.keys())
      if (!open.some(({ id }) => id === run)) this.#spentMs.delete(run);
    const abandoned = open.find(({ status }) => status === "running");
    if (abandoned) return this.#record(abandoned.id, INTERRUPTED, abandoned.warnings);
    const now = this.#around.clock.now();
    const next = open.findLast(
      ({ notBeforeMs }) => notBeforeMs <= now || notBeforeMs > now + CLOCK_SLACK_MS,
    );
    if (next && mayStart) await this.#start(next.id);
  }

  /** Stops the run if it is under way, and says whether it was. Its load may hold the store, so nothing is written first. */
  async cancel(run: number): Promise<boolean> {
    if (this.#current?.live.run !== run) return false;
    this.#cancelled = run;
    await this.stop();
    return true;
  }

  /** Unless it is cancelled, a run under way goes back to the queue, and loses no attempt. */
  async stop(): Promise<void> {
    this.#current?.attempt.kill();
    await this.#current?.recorded;
  }

  async #start(id: number): Promise<void> {
    const { order, stopping, callOff, log, clock, stallSeconds, tasksMayTakeLong } = this.#around;
    let limit: Supervision["limit"];
    const run = await this.#change(id, "queued", (queued, db) => {
      limit = this.#timeLeft(db, queued);
      return {
        status: "running",
        attempts: queued.attempts + 1,
        startedMs: clock.now(),
        error: null,
      };
    });
    if (!run) return;
    // A later attempt skips the load, so it would not repeat the load's warnings.
    const warnings = run.warnings.filter((warning) => !isAboutWaiting(warning));
    const live: Live = { run: id, progress: null, warnings };
    const lease = randomUUID();
    const start = clock.monotonic();
    const attempt = startAttempt(
      { ...order, run: id, lease },
      {
        stallSeconds,
        limit,
        clock,
        tasksMayTakeLong,
        onProgress(progress) {
          live.progress = progress;
        },
        onWarning(warning) {
          log("warn", "run warning", { run: id, warning });
          live.warnings = [...new Set([...live.warnings, warning])].slice(0, WARNINGS_KEPT);
        },
      },
    );
    const { schedule, attempts } = run;
    log("info", "run started", { run: id, schedule, attempt: attempts, pid: attempt.pid });
    const recorded = attempt.ended
      .then((ending) => {
        callOff(lease);
        this.#spend(id, clock.monotonic() - start);
        if (this.#cancelled === id) return this.#recordCancelled(id);
        const stopped = stopping.aborted && ending.status === "failed";
        return stopped ? this.#putBack(id) : this.#record(id, ending, live.warnings);
      })
      // The run then stays "running", and a later step takes it for an abandoned one.
      .catch((error) => log("error", "run not recorded", { run: id, error: error.message }))
      .finally(() => {
        this.#current = undefined;
      });
    this.#current = { live, attempt, recorded };
  }

  #spend(id: number, milliseconds: number): void {
    this.#spentMs.set(id, (this.#spentMs.get(id) ?? 0) + milliseconds);
  }

  /** What remains of the timeout of the run's schedule, if it has one. */
  #timeLeft(db: Database, { id, schedule }: StoredRun): Supervision["limit"] {
    const timeout = schedule === null ? undefined : readSchedule(db, schedule)?.work.timeout;
    if (timeout === undefined) return undefined;
    return {
      milliseconds: limitMs(timeout) - (this.#spentMs.get(id) ?? 0),
      error: `The run took longer than its timeout of ${timeout}, and was stopped. If it needs more time, add the schedule again with a longer --timeout.`,
    };
  }

  async #recordCancelled(id: number): Promise<void> {
    const { clock, log } = this.#around;
    await this.#change(id, "running", () => ({ status: "cancelled", finishedMs: clock.now() }));
    log("info", "run cancelled", { run: id });
  }

  async #putBack(id: number): Promise<void> {
    await this.#change(id, "running", ({ attempts }) => ({
      status: "queued",
      attempts: attempts - 1,
    }));
    this.#around.log("info", "run put back", { run: id });
  }

  async #record(id: number, ending: Ending, warnings: string[]): Promise<void> {
    const { clock, log, onEnded } = this.#around;
    const run = await this.#change(id, "running", (running, db) => {
      const { attempts } = running;
      const ended = { status: ending.status, finishedMs: clock.now(), warnings };
      if (ending.status !== "failed") return ended;
      const { error, final } = ending;
      if (final || attempts > BACK_OFF_SECONDS.length) return { ...ended, error };
      const pauseMs = ending === INTERRUPTED ? 0 : 1000 * BACK_OFF_SECONDS[attempts - 1];
      if (pauseMs >= (this.#timeLeft(db, running)?.milliseconds ?? Number.POSITIVE_INFINITY))
        return { ...ended, error: `${error} Its --timeout leaves no time for another attempt.` };
      this.#spend(id, pauseMs);
      return { status: "queued", notBeforeMs: clock.now() + pauseMs, error, warnings };
    });
    if (run && run.status !== "queued") onEnded(run);
    if (!run) log("info", "run cancelled", { run: id });
    else if (run.error === null) log("info", "run ended", { run: id, status: run.status });
    else {
      const fields = { run: id, attempt: run.attempts, error: run.error };
      if (run.status === "failed") log("error", "run failed", fields);
      else log("warn", "run will be tried again", fields);
    }
  }

  /** Changes the run only if it still has the status, since it may have been cancelled meanwhile. */
  #change(
    id: number,
    status: StoredRun["status"],
    change: (run: StoredRun, db: Database) => Partial<StoredRun>,
  ): Promise<StoredRun | undefined> {
    return writeSoon(this.#around.order.store, this.#around.stopping, (db) => {
      const run = readRun(db, id);
      if (run?.status !== status) return undefined;
      const changed = { ...run, ...change(run, db) };
      updateRun(db, changed);
      return changed;
    });
  }
}
