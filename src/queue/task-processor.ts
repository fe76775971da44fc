import { type Job, UnrecoverableError, WaitingError } from "bullmq";
import type { Redis } from "ioredis";
import { understood } from "../analyses/task-table.ts";
import { resultKey } from "../tasks/task.ts";
import { type ThreadRunner, threadRunner } from "../tasks/thread-runner.ts";
import type { Log } from "./log.ts";
import { ANALYSIS_JOB, KEYS, LIFETIME_SECONDS, type TaskJob, taskJobSchema } from "./protocol.ts";
import type { SnapshotSupply } from "./snapshots/supply.ts";

/** After this long without a task, the snapshots' memory is freed. */
const IDLE_MS = 60_000;

type Outcome = "computed" | "known" | "unwanted";

/** Carries out jobs on threads, so that the main thread stays free to renew their locks. */
export class TaskProcessor {
  readonly #redis: Redis;
  readonly #snapshots: SnapshotSupply;
  readonly #threads: ThreadRunner;
  readonly #log: Log;
  /** Each task under way, with its lease. */
  readonly #running = new Map<AbortController, string>();
  #handingBack = false;
  #lastBusy = 0;

  constructor(redis: Redis, snapshots: SnapshotSupply, threads: number, log: Log) {
    this.#redis = redis;
    this.#snapshots = snapshots;
    this.#threads = threadRunner(threads);
    // A failure shows again with the first task.
    this.#threads.warmUp().catch(() => {});
    this.#log = log;
  }

  /** The result goes to a key of its own, where a coordinator that starts later finds it too. */
  async process(job: Job, token?: string): Promise<Outcome | undefined> {
    if (job.name === ANALYSIS_JOB) return undefined;
    const data = taskJobSchema.safeParse(job.data).data;
    if (!data) throw notUnderstood(job.name);
    const stop = new AbortController();
    this.#running.set(stop, data.lease);
    try {
      if (await this.#redis.expire(KEYS.result(data.key), LIFETIME_SECONDS.result)) return "known";
      if (!(await this.#redis.exists(KEYS.lease(data.lease)))) return "unwanted";
      await this.#compute(job, data, stop.signal);
      return "computed";
    } catch (error) {
      if (!stop.signal.aborted) throw error;
      if (!this.#handingBack) return "unwanted";
      await job.moveToWait(token);
      this.#log("info", "task handed back", { job: job.id, task: job.name });
      throw new WaitingError();
    } finally {
      this.#running.delete(stop);
    }
  }

  /** Stops the tasks that nobody waits for any more. */
  async tidy(): Promise<void> {
    for (const [stop, lease] of this.#running) {
      if (!(await this.#redis.exists(KEYS.lease(lease)))) stop.abort();
    }
    if (this.#running.size > 0 || Date.now() - this.#lastBusy < IDLE_MS) return;
    this.#lastBusy = Date.now();
    await this.#snapshots.rest();
  }

  /** Stops the tasks under way, and returns them to the queue without using up an attempt. */
  handBack(): void {
    this.#handingBack = true;
    for (const stop of this.#running.keys()) stop.abort();
  }

  close(): Promise<void> {
    return this.#threads.close();
  }

  async #compute(job: Job, data: TaskJob, signal: AbortSignal): Promise<void> {
    const task = await understood(data.task);
    if (!task) throw notUnderstood(job.name);
    const snapshot = await this.#snapshots.get(data.snapshot);
    if (resultKey(snapshot, task) !== data.key) throw notUnderstood(job.name);
    const fields = { job: job.id, task: job.name };
    const start = Date.now();
    this.#log("info", "task started", fields);
    const result = await this.#threads.run(snapshot, task, signal);
    await this.#redis.set(KEYS.result(data.key), result, "EX", LIFETIME_SECONDS.result);
    this.#lastBusy = Date.now();
    this.#log("info", "task done", { ...fields, seconds: (Date.now() - start) / 1000 });
  }
}

function notUnderstood(name: string): Error {
  return new UnrecoverableError(
    `A worker does not understand the task ${name}. Run the same release of hyperfolk everywhere.`,
  );
}
