import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";
import { untilAborted } from "../breathe.ts";
import { endsWithin } from "../deadline.ts";
import { HyperfolkError } from "../errors.ts";
import { DEFAULT_WORKER_WAIT } from "../options/analysis.ts";
import type { Listeners } from "../progress.ts";
import { type Runner, resultKey, type Snapshot, type Task } from "../tasks/task.ts";
import { Flows } from "./flow.ts";
import type { CoordinatorOptions } from "./options.ts";
import { Patience } from "./patience.ts";
import { describeWorkforce, threadsOf, workforce } from "./presence.ts";
import { KEYS, LIFETIME_SECONDS } from "./protocol.ts";
import { connect, explainRedis } from "./redis.ts";
import { repeat } from "./repeat.ts";
import { type QueueSettings, queueSettings } from "./settings.ts";
import { type SnapshotFolder, sharedFolder } from "./snapshots/folder.ts";
import { offerInRedis } from "./snapshots/in-redis.ts";

const POLL_MS = 100;
const UPKEEP_MS = 1000;
/** Long enough for Redis to restart. */
const OUTAGE_SECONDS = 20;

interface Wanted {
  snapshot: Snapshot;
  task: Task;
  /** The flow that it was last sent in. */
  flow?: string;
  waiters: { resolve(result: string): void; reject(error: unknown): void }[];
}

/**
 * Gives `use` a runner whose tasks go to the queue's workers. It connects first, so that a Redis
 * that is down shows before the store is read. Whoever knows the `lease` can call the tasks off.
 */
export async function withQueueRunner<T>(
  options: CoordinatorOptions & Listeners & { lease?: string },
  use: (runner: Runner) => Promise<T>,
): Promise<T> {
  const settings = queueSettings(options);
  const redis = await connect(settings, "failing", options);
  const threads = await untilAborted(workforce(redis), options).then(threadsOf, () => 0);
  const coordinator = new Coordinator(redis, settings, options.lease ?? randomUUID(), options);
  coordinator.remoteThreads = threads;
  return use(coordinator).finally(() => coordinator.close());
}

/**
 * Keeps a list of the results that it lacks, and keeps Redis in step with it. Whatever is lost
 * there, be it a snapshot, a flow or everything, is sent again, so there is no event to miss.
 */
class Coordinator implements Runner {
  remoteThreads = 0;
  readonly #redis: Redis;
  readonly #settings: QueueSettings;
  readonly #lease: string;
  readonly #flows: Flows;
  readonly #shared: SnapshotFolder | undefined;
  readonly #outage: Patience;
  readonly #noWorker: Patience;
  readonly #listeners: Listeners;
  readonly #stop: () => Promise<void>;
  /** By result key. */
  readonly #wanted = new Map<string, Wanted>();
  #lastUpkeep = 0;

  constructor(
    redis: Redis,
    settings: QueueSettings,
    lease: string,
    options: CoordinatorOptions & Listeners,
  ) {
    this.#redis = redis;
    this.#settings = settings;
    this.#lease = lease;
    this.#listeners = options;
    this.#flows = new Flows(redis);
    this.#shared = sharedFolder(settings.sharedDir);
    this.#outage = new Patience(OUTAGE_SECONDS, options);
    this.#noWorker = new Patience(options.workerWait ?? DEFAULT_WORKER_WAIT, options);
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
      const due = Date.now() - this.#lastUpkeep >= UPKEEP_MS;
      // A flow's state is read before its results, so that one which is over has left them all.
      if (due) await this.#checkFlows();
      await this.#collect();
      const unsent = [...this.#wanted].filter(([, { flow }]) => flow === undefined);
      if (this.#wanted.size > 0 && (due || unsent.length > 0)) await this.#upkeep();
      if (unsent.length > 0) await this.#send(unsent);
      this.#outage.relieve();
    } catch (error) {
      if (error instanceof HyperfolkError) throw error;
      this.#outage.bear(explainRedis(error, this.#settings).message);
    }
  }

  async #checkFlows(): Promise<void> {
    for (const flow of this.#openFlows()) {
      const state = await this.#flows.state(flow);
      if (typeof state === "object") throw new HyperfolkError(state.failure);
      if (state === "open") continue;
      for (const wanted of this.#wanted.values()) if (wanted.flow === flow) wanted.flow = undefined;
    }
  }

  async #collect(): Promise<void> {
    const entries = [...this.#wanted];
    const results = await this.#redis.mget(entries.map(([key]) => KEYS.result(key)));
    for (const [index, [key, { waiters }]] of entries.entries()) {
      const result = results[index];
      if (result === null) continue;
      this.#wanted.delete(key);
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
    this.#lastUpkeep = Date.now();
    if (force.workers.length > 0) this.#noWorker.relieve();
    else this.#noWorker.bear(describeWorkforce(force));
  }

  async #send(entries: [string, Wanted][]): Promise<void> {
    const size = ([, { snapshot }]: [string, Wanted]): number => snapshot.graph.counts.taggings;
    // Large ones first, so that no worker is left alone with one at the end.
    const jobs = entries
      .toSorted((a, b) => size(b) - size(a))
      .map(([key, { snapshot, task }]) => ({
        name: task.type,
        data: {
          lease: this.#lease,
          snapshot: { hash: snapshot.hash, counts: snapshot.graph.counts },
          task,
          key,
        },
      }));
    const flow = await this.#flows.add(jobs);
    for (const [, wanted] of entries) wanted.flow = flow;
  }

  #openFlows(): Set<string> {
    return new Set([...this.#wanted.values()].flatMap(({ flow }) => flow ?? []));
  }
}
