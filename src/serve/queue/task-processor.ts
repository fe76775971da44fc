import { type Job, UnrecoverableError, WaitingError } from "bullmq";
import type { Redis } from "ioredis";
import { understood } from "../../analyses/task-table.ts";
import { resultKey } from "../../tasks/task.ts";
import { type ThreadRunner, threadRunner } from "../../tasks/thread-runner.ts";
import type { Log } from "./log.ts";
import { ANALYSIS_JOB, KEYS, LIFETIME_SECONDS, type TaskJob, taskJobSchema } from "./protocol.ts";
import type { SnapshotSupply } from "./snapshots/supply.ts";

/** After this long without a task, the snapshots' memory is freed. */
const IDLE_MS = 60_000;

type Outcome = "computed" | "known" | "unwanted";

/** One task under way, for all the jobs that ask for its result. */
interface Computation {
  stop: AbortController;
  /** The Redis keys of those jobs' leases. */
  leases: Set<string>;
  outcome: Promise<Outcome>;
}

/** Carries out jobs on threads, so that the main thread stays free to renew their locks. */
export class TaskProcessor {
  readonly #redis: Redis;
  readonly #snapshots: SnapshotSupply;
  readonly #threads: ThreadRunner;
  readonly #log: Log;
  /** By result key. */
  readonly #running = new Map<string, Computation>();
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
    // A job has no name if Redis has lost its data. Its coordinator sends it again.
    if (job.name === ANALYSIS_JOB || !job.name) return undefined;
    const data = taskJobSchema.safeParse(job.data).data;
    if (!data) throw notUnderstood(job.name);
    const { stop, outcome } = this.#join(job, data);
    try {
      return await outcome;
    } catch (error) {
      if (!stop.signal.aborted) throw error;
      if (!this.#handingBack) return "unwanted";
      await job.moveToWait(token);
      this.#log("info", "task handed back", { job: job.id, task: job.name });
      throw new WaitingError();
    }
  }

  /** Stops the tasks that nobody waits for any more, or that another worker has finished first. */
  async tidy(): Promise<void> {
    for (const [key, { stop, leases }] of this.#running) {
      const needless =
        (await this.#redis.exists(KEYS.result(key))) || !(await this.#redis.exists([...leases]));
      if (needless) stop.abort();
    }
    if (this.#running.size > 0 || Date.now() - this.#lastBusy < IDLE_MS) return;
    this.#lastBusy = Date.now();
    await this.#snapshots.rest();
  }

  /** Stops the tasks under way, and returns them to the queue without using up an attempt. */
  handBack(): void {
    this.#handingBack = true;
    for (const { stop } of this.#running.values()) stop.abort();
  }

  close(): Promise<void> {
    return this.#threads.close();
  }

  /**
   * Starts a job's task, unless it is under way here. That happens when Redis was away for longer
   * than a lock lasts, and so hands the job out again, or when two analyses need the same result.
   */
  #join(job: Job, data: TaskJob): Computation {
    const lease = KEYS.lease(data.lease);
    const running = this.#running.get(data.key);
    if (running && !running.stop.signal.aborted) {
      running.leases.add(lease);
      return running;
    }
    const [stop, leases] = [new AbortController(), new Set([lease])];
    const outcome = this.#compute(job, data, leases, stop.signal).finally(() => {
      if (this.#running.get(data.key)?.stop === stop) this.#running.delete(data.key);
    });
    const started = { stop, leases, outcome };
    this.#running.set(data.key, started);
    return started;
  }

  async #compute(
    job: Job,
    data: TaskJob,
    leases: Set<string>,
    signal: AbortSignal,
  ): Promise<Outcome> {
    if (await this.#redis.expire(KEYS.result(data.key), LIFETIME_SECONDS.result)) return "known";
    if (!(await this.#redis.exists([...leases]))) return "unwanted";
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
    return "computed";
  }
}

function notUnderstood(name: string): Error {
  return new UnrecoverableError(
    `A worker does not understand the task ${name}. Run the same release of hyperfolk everywhere.`,
  );
}
