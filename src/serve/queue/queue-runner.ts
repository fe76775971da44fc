import { randomUUID } from "node:crypto";
import { type Redis, ReplyError } from "ioredis";
import { untilAborted } from "../../base/cancellation.ts";
import { endsWithin } from "../../base/deadline.ts";
import { HyperfolkError } from "../../base/errors.ts";
import type { Listeners } from "../../base/progress.ts";
import { counted } from "../../base/text/wording.ts";
import { DEFAULT_WORKER_WAIT } from "../../options/analysis.ts";
import { type Runner, resultKey, type Snapshot, type Task } from "../../tasks/task.ts";
import { type Clock, SYSTEM_CLOCK } from "./clock.ts";
import { explainRedis } from "./explain.ts";
import { Flows, type Ticket } from "./flow.ts";
import { GracePeriod } from "./grace-period.ts";
import type { CoordinatorOptions } from "./options.ts";
import { describeWorkforce, threadsOf, workforce } from "./presence.ts";
import { KEYS, LIFETIME_SECONDS } from "./protocol.ts";
import { connect } from "./redis.ts";
import { repeat } from "./repeat.ts";
import { type QueueSettings, queueSettings } from "./settings.ts";
import { type SnapshotFolder, sharedFolder } from "./snapshots/folder.ts";
import { offerInRedis } from "./snapshots/in-redis.ts";

const POLL_MS = 100;
const UPKEEP_MS = 1000;
/** Long enough for Redis to restart. */
const OUTAGE_SECONDS = 20;
/** Tasks are sent again so many times with no result in between, and then the analysis fails. */
const MOST_RESENDS = 5;
const KEEP_JOBS = 'that it has "maxmemory-policy noeviction" and enough memory.';

interface Wanted {
  snapshot: Snapshot;
  task: Task;
  /** Unset while it has to be sent. */
  ticket?: Ticket;
  waiters: { resolve(result: string): void; reject(error: unknown): void }[];
}

/**
 * Gives `use` a runner whose tasks go to the queue's workers. It connects first, so that a Redis
 * that is down shows before the store is read. Whoever knows the `lease` can call the tasks off.
 */
export async function withQueueRunner<T>(
  options: CoordinatorOptions & Listeners & { lease?: string },
  use: (runner: Runner) => Promise<T>,
  clock: Clock = SYSTEM_CLOCK,
): Promise<T> {
  const settings = queueSettings(options);
  const redis = await connect(settings, "failing", options);
  const threads = await untilAborted(workforce(redis), options).then(threadsOf, () => 0);
  const lease = options.lease ?? randomUUID();
  const coordinator = new Coordinator(redis, settings, lease, options, clock);
  coordinator.remoteThreads = threads;
  return use(coordinator).finally(() => coordinator.close());
}

/**
 * Keeps a list of the results that it lacks, and keeps Redis in step with it. Whatever is lost
 * there, be it a snapshot, a job, a result or everything, is sent again, so there is no event to miss.
 */
class Coordinator implements Runner {
  remoteThreads = 0;
  readonly #redis: Redis;
  readonly #settings: QueueSettings;
  readonly #lease: string;
  readonly #flows: Flows;
  readonly #shared: SnapshotFolder | undefined;
  readonly #outage: GracePeriod;
  readonly #noWorker: GracePeriod;
  readonly #listeners: Listeners;
  readonly #clock: Clock;
  readonly #stop: () => Promise<void>;
  /** By result key. */
  readonly #wanted = new Map<string, Wanted>();
  /** Flows that have lost a task, and so may never end by themselves. */
  readonly #damaged = new Set<string>();
  #resends = 0;
  /** Why the connection is being dropped, as one to a replica is. The errors that follow do not tell. */
  #refusal: unknown;
  #lastUpkeep = Number.NEGATIVE_INFINITY;

  constructor(
    redis: Redis,
    settings: QueueSettings,
    lease: string,
    options: CoordinatorOptions & Listeners,
    clock: Clock,
  ) {
    this.#redis = redis;
    this.#settings = settings;
    this.#lease = lease;
    this.#listeners = options;
    this.#clock = clock;
    redis.on("error", (error) => {
      this.#refusal = error instanceof ReplyError ? error : undefined;
    });
    this.#flows = new Flows(redis);
    this.#shared = sharedFolder(settings.sharedDir);
    this.#outage = new GracePeriod(OUTAGE_SECONDS, options, clock);
    this.#noWorker = new GracePeriod(options.workerWait ?? DEFAULT_WORKER_WAIT, options, clock);
    this.#stop = repeat(
      POLL_MS,
      () => this.#step(),
      (error) => this.#fail(error),
    );
    options.signal?.addEventListener("abort", this.#onAbort);
  }

  async run(snapshot: Snapshot, task: Task): Promise<string> {
    this.#listeners.signal?.throwIfAborted();
    const key = resultKey(snapshot, task);
    const wanted = this.#wanted.get(key) ?? { snapshot, task, waiters: [] };
    this.#wanted.set(key, wanted);
    return new Promise((resolve, reject) => wanted.waiters.push({ resolve, reject }));
  }

  async close(): Promise<void> {
    const { signal } = this.#listeners;
    signal?.removeEventListener("abort", this.#onAbort);
    const tidy = async (): Promise<void> => {
      await this.#stop();
      await this.#redis.del(KEYS.lease(this.#lease));
      for (const flow of this.#openFlows()) await this.#flows.withdraw(flow);
    };
    // If Redis is too slow for this, the lease runs out by itself.
    const seconds = signal?.aborted ? 0.25 : 1;
    await endsWithin(2 * seconds, tidy());
    await endsWithin(seconds, this.#flows.close());
    this.#redis.disconnect();
    await this.#shared?.sweep();
  }

  readonly #onAbort = (): void => this.#fail(this.#listeners.signal?.reason);

  #fail(error: unknown): void {
    for (const { waiters } of this.#wanted.values())
      for (const { reject } of waiters) reject(error);
  }

  async #step(): Promise<void> {
    if (this.#wanted.size === 0) return;
    try {
      const due = this.#clock.monotonic() - this.#lastUpkeep >= UPKEEP_MS;
      // The jobs are read before the results, so that one which has ended has left its result.
      const pending = due ? await this.#flows.pending() : undefined;
      await this.#collect();
      if (pending) await this.#findLost(pending);
      const unsent = [...this.#wanted].filter(([, { ticket }]) => ticket === undefined);
      if (this.#wanted.size > 0 && (due || unsent.length > 0)) await this.#upkeep();
      if (unsent.length > 0) await this.#send(unsent);
      this.#outage.reset();
      this.#refusal = undefined;
    } catch (error) {
      if (error instanceof HyperfolkError) throw error;
      this.#outage.noteProblem(explainRedis(this.#refusal ?? error, this.#settings).message);
    }
  }

  /** A task with neither a result nor a pending job has failed, or else must be sent again. */
  async #findLost(pending: Set<string>): Promise<void> {
    const lost = [...this.#wanted.values()].flatMap((wanted) =>
      wanted.ticket && !pending.has(wanted.ticket.job) ? { wanted, ticket: wanted.ticket } : [],
    );
    if (lost.length === 0) return;
    const failures = await Promise.all(lost.map(({ ticket }) => this.#flows.failure(ticket)));
    const failure = failures.find(Boolean);
    if (failure) throw new HyperfolkError(failure);

    const redis = `Redis at ${this.#settings.address}`;
    if (++this.#resends > MOST_RESENDS) {
      throw new HyperfolkError(
        `${redis} has lost tasks ${this.#resends} times in a row. Check ${KEEP_JOBS}`,
      );
    }
    if (this.#damaged.size === 0) {
      this.#listeners.onWarning?.(
        `${redis} has lost ${counted(lost.length, "task")}. What is lost is sent again. If Redis did not restart or fail over, check ${KEEP_JOBS}`,
      );
    }
    for (const { wanted, ticket } of lost) {
      this.#damaged.add(ticket.flow);
      wanted.ticket = undefined;
    }
  }

  async #collect(): Promise<void> {
    const entries = [...this.#wanted];
    const results = await this.#redis.mget(entries.map(([key]) => KEYS.result(key)));
    for (const [index, [key, { waiters }]] of entries.entries()) {
      const result = results[index];
      if (result === null) continue;
      this.#wanted.delete(key);
      this.#resends = 0;
      for (const { resolve } of waiters) resolve(result);
    }
  }

  /** Keeps the snapshots within the workers' reach, and the lease alive. */
  async #upkeep(): Promise<void> {
    const force = await workforce(this.#redis);
    const viaRedis = !this.#shared || force.workers.some(({ shared }) => !shared);
    const snapshots = new Map(
      [...this.#wanted.values()].map(({ snapshot }) => [snapshot.hash, snapshot]),
    );
    for (const snapshot of snapshots.values()) {
      await this.#shared?.put(snapshot);
      if (viaRedis) await offerInRedis(this.#redis, snapshot);
    }
    await this.#redis.set(KEYS.lease(this.#lease), "", "EX", LIFETIME_SECONDS.lease);
    this.#lastUpkeep = this.#clock.monotonic();
    if (force.workers.length > 0) this.#noWorker.reset();
    else this.#noWorker.noteProblem(describeWorkforce(force));
  }

  async #send(entries: [string, Wanted][]): Promise<void> {
    const size = ([, { snapshot }]: [string, Wanted]): number => snapshot.graph.counts.taggings;
    // Large ones first, so that no worker is left alone with one at the end.
    const sorted = entries.toSorted((a, b) => size(b) - size(a));
    const jobs = sorted.map(([key, { snapshot, task }]) => ({
      name: task.type,
      data: {
        lease: this.#lease,
        snapshot: { hash: snapshot.hash, counts: snapshot.graph.counts },
        task,
        key,
      },
    }));
    const tickets = await this.#flows.add(jobs);
    for (const [index, [, wanted]] of sorted.entries()) wanted.ticket = tickets[index];
  }

  #openFlows(): Set<string> {
    const awaited = [...this.#wanted.values()].flatMap(({ ticket }) => ticket?.flow ?? []);
    return new Set([...awaited, ...this.#damaged]);
  }
}
