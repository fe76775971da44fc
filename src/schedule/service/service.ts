import { createHash } from "node:crypto";
import { realpathSync } from "node:fs";
import type { Database } from "better-sqlite3";
import { Queue, type Worker } from "bullmq";
import type { Redis } from "ioredis";
import { endsWithin } from "../../deadline.ts";
import { errorMessage, HyperfolkError } from "../../errors.ts";
import type { Neo4jSettings } from "../../graph/neo4j/settings.ts";
import type { StoreOptions } from "../../options/common.ts";
import { type Log, type LogOptions, logTo } from "../../queue/log.ts";
import type { CoordinatorOptions } from "../../queue/options.ts";
import { type Workforce, workforce } from "../../queue/presence.ts";
import { BULL_OPTIONS, KEYS, TASK_QUEUE } from "../../queue/protocol.ts";
import { connect, explainRedis } from "../../queue/redis.ts";
import { repeat } from "../../queue/repeat.ts";
import { type QueueSettings, queueSettings } from "../../queue/settings.ts";
import { readIdentity } from "../../store/identity.ts";
import { queueRun, readRuns, type StoredRun } from "../../store/runs.ts";
import {
  markHandled,
  readSchedule,
  readSchedules,
  type StoredSchedule,
} from "../../store/schedules.ts";
import { Store } from "../../store/store.ts";
import { tryLock } from "../lock.ts";
import { DEFAULT_REPORTS_KEPT } from "../options.ts";
import { cancel, describeRun, type Run, requireRun, retry, start } from "../runs.ts";
import { nextDue } from "../timing.ts";
import { peek, writeSoon } from "./access.ts";
import { hearAlarms, setAlarms } from "./alarms.ts";
import { Executor, type Live } from "./executor.ts";

const TICK_MS = 500;
/** A due time that has passed this long without an alarm was missed, and is caught up. */
const MISSED_MS = 5000;
/** How long a person's request waits for a store that is being written. */
const REQUEST_MS = 5000;

export interface ServiceOptions
  extends CoordinatorOptions,
    LogOptions,
    Pick<StoreOptions, "wait" | "signal"> {
  /** The number of reports to keep. Default 30. */
  keep?: number;
  /** For schedules that sync. Default: from the NEO4J_* variables. */
  neo4j?: Neo4jSettings;
}

export interface Health {
  /** What is wrong with each, or null. */
  store: string | null;
  redis: string | null;
  workforce: Workforce;
}

interface Parts {
  store: string;
  storeId: string;
  settings: QueueSettings;
  redis: Redis;
  waiting: Redis;
  release(): void;
}

/** Carries out a store's schedules. The store is the record, and Redis only the alarm clock. */
export class Service {
  readonly store: string;
  readonly queues: { alarms: Queue; tasks: Queue };
  readonly health: Health = { store: null, redis: null, workforce: { workers: [], others: 0 } };
  readonly #parts: Parts;
  readonly #log: Log;
  readonly #stopping = new AbortController();
  readonly #executor: Executor;
  #alarms: Worker | undefined;
  #loops: (() => Promise<void>)[] = [];
  #schedules: StoredSchedule[] | undefined;

  static async open(path: string, options: ServiceOptions): Promise<Service> {
    const settings = queueSettings(options);
    const { storeId } = await Store.use(path, options, (opened) => opened.read(readIdentity));
    const store = realpathSync(path);
    // The short wait is for a command that is only looking whether the lock is held.
    const release = tryLock(store, "serve", 500);
    if (!release) {
      throw new HyperfolkError(
        `${path} is already being served. Stop that process first. For more speed, start "hyperfolk worker".`,
      );
    }
    let redis: Redis | undefined;
    try {
      redis = await connect(settings, "failing", options);
      const waiting = await connect(settings, "waiting", options);
      return new Service({ store, storeId, settings, redis, waiting, release }, options);
    } catch (error) {
      redis?.disconnect();
      release();
      throw error;
    }
  }

  private constructor(parts: Parts, options: ServiceOptions) {
    const { store, storeId, settings, redis } = parts;
    const { keep = DEFAULT_REPORTS_KEPT, neo4j, workerWait } = options;
    this.store = store;
    this.#parts = parts;
    this.#log = logTo(options);
    this.#executor = new Executor({
      order: { store, keep, neo4j, workerWait, redis: settings.url, sharedDir: settings.sharedDir },
      stopping: this.#stopping.signal,
      callOff: (lease) => void redis.del(KEYS.lease(lease)).catch(() => {}),
      log: this.#log,
    });
    // A copy of a store has the same id, so the path is part of the name.
    const id = createHash("sha256")
      .update(storeId + store)
      .digest("hex")
      .slice(0, 12);
    // Trouble with Redis is noticed and logged by `#watchRedis`.
    const queue = (name: string): Queue =>
      new Queue(name, { ...BULL_OPTIONS, connection: redis }).on("error", () => {});
    this.queues = { alarms: queue(`schedules-${id}`), tasks: queue(TASK_QUEUE) };
  }

  begin(): void {
    const { settings, waiting } = this.#parts;
    this.#alarms = hearAlarms(this.queues.alarms, waiting, (name) => this.#ring(name));
    this.#alarms.on("error", () => {});
    this.#loops = [
      this.#keepUp("store", () => this.#watchStore(), errorMessage),
      this.#keepUp(
        "redis",
        () => this.#watchRedis(),
        (error) => explainRedis(error, settings).message,
      ),
    ];
  }

  get live(): Live | null {
    return this.#executor.live;
  }

  /** Queues a run of a schedule, or with null, a report on what is stored. */
  runNow(schedule: string | null): Promise<Run> {
    return this.#request((db) => start(db, schedule, "manual"));
  }

  retry(id: number): Promise<Run> {
    return this.#request((db) => retry(db, id));
  }

  async cancel(id: number): Promise<Run> {
    const stopped = await this.#executor.cancel(id);
    return this.#request((db) => (stopped ? requireRun(db, id) : cancel(db, id)));
  }

  async close(): Promise<void> {
    const { redis, waiting, release } = this.#parts;
    this.#stopping.abort();
    const [storeLoop, redisLoop] = this.#loops.map((stop) => stop());
    await storeLoop;
    await this.#executor.stop();
    const queues = Object.values(this.queues).map((queue) => queue.close());
    await endsWithin(1, Promise.all([redisLoop, this.#alarms?.close(true), ...queues]));
    redis.disconnect();
    waiting.disconnect();
    release();
  }

  async #request(change: (db: Database) => StoredRun): Promise<Run> {
    return describeRun(
      this.store,
      await writeSoon(this.store, AbortSignal.timeout(REQUEST_MS), change),
    );
  }

  #keepUp(
    part: "store" | "redis",
    watch: () => Promise<void>,
    explain: (error: unknown) => string,
  ): () => Promise<void> {
    const step = async (): Promise<void> => {
      await watch();
      if (this.health[part] !== null) this.#log("info", `${part} is back`);
      this.health[part] = null;
    };
    return repeat(TICK_MS, step, (error) => {
      this.health[part] = explain(error);
      if (!this.#stopping.signal.aborted)
        this.#log("error", `${part} is failing`, { error: this.health[part] });
    });
  }

  async #watchStore(): Promise<void> {
    const schedules = await peek(this.store, readSchedules);
    if (!schedules) return;
    this.#schedules = schedules;
    for (const { name, timing, handledMs } of schedules) {
      if (nextDue(timing, handledMs) < Date.now() - MISSED_MS) await this.#ring(name);
    }
    const open = await peek(this.store, (db) => readRuns(db, "open"));
    // While Redis is away a run would only use up its attempts, so it stays queued.
    const mayStart = this.health.redis === null && !this.#stopping.signal.aborted;
    if (open) await this.#executor.step(open, mayStart);
  }

  async #watchRedis(): Promise<void> {
    this.health.workforce = await workforce(this.#parts.redis);
    if (!this.#schedules) return;
    for (const schedule of await setAlarms(this.queues.alarms, this.#schedules)) {
      this.#log("info", "schedule set in Redis", { schedule });
    }
  }

  /** One run for all the due times that have passed. An alarm that repeats or is stale adds none. */
  async #ring(name: string): Promise<void> {
    const run = await writeSoon(this.store, this.#stopping.signal, (db) => {
      const schedule = readSchedule(db, name);
      const now = Date.now();
      const late = schedule ? now - nextDue(schedule.timing, schedule.handledMs) : -1;
      if (late < 0) return undefined;
      markHandled(db, name, now);
      return queueRun(db, name, late > MISSED_MS ? "catch-up" : "schedule");
    });
    if (run !== undefined) this.#log("info", "run queued", { run, schedule: name });
  }
}
