import { createHash } from "node:crypto";
import { EventEmitter } from "node:events";
import { realpathSync } from "node:fs";
import type { Database } from "better-sqlite3";
import { Queue, type Worker } from "bullmq";
import type { Redis } from "ioredis";
import { endsWithin } from "../../../base/deadline.ts";
import { errorMessage, HyperfolkError } from "../../../base/errors.ts";
import type { StoreOptions } from "../../../options/common.ts";
import type { Neo4jSettings } from "../../../query/neo4j/settings.ts";
import { readIdentity } from "../../../store/identity.ts";
import { queueRun, readRuns, type StoredRun } from "../../../store/runs.ts";
import { markHandled, readSchedule, type StoredSchedule } from "../../../store/schedules.ts";
import { Store } from "../../../store/store.ts";
import type { Clock } from "../../queue/clock.ts";
import { explainRedis } from "../../queue/explain.ts";
import { type Log, type LogOptions, logTo } from "../../queue/log.ts";
import type { CoordinatorOptions } from "../../queue/options.ts";
import { KEYS, TASK_QUEUE } from "../../queue/protocol.ts";
import { connect } from "../../queue/redis.ts";
import { repeat } from "../../queue/repeat.ts";
import { type QueueSettings, queueSettings } from "../../queue/settings.ts";
import { type Overview, readOverview } from "../alerts.ts";
import { doubtsAbout } from "../doubts.ts";
import { tryLock } from "../lock.ts";
import { Notifier } from "../notify/notifier.ts";
import { type Webhook, webhookOf } from "../notify/webhook.ts";
import { DEFAULT_REPORTS_KEPT, DEFAULT_STALL_SECONDS } from "../options.ts";
import { cancel, describeRun, type Run, requireRun, retry, start } from "../runs.ts";
import { dueTime, isAhead, MISSED_MS } from "../timing.ts";
import { peek, writeSoon } from "./access.ts";
import { ALARM_OPTIONS, hearAlarms, setAlarms } from "./alarms.ts";
import { Executor, type Live } from "./executor.ts";
import { Health } from "./health.ts";

const TICK_MS = 500;
/** How long a due time waits for its alarm. Then the run is queued without one. */
const ALARM_GRACE_MS = 1000;
/** How long a person's request waits for a store that is being written. */
const REQUEST_MS = 5000;

export interface ServiceOptions
  extends CoordinatorOptions,
    LogOptions,
    Pick<StoreOptions, "wait" | "signal"> {
  /** The number of reports to keep. Default 30. */
  keep?: number;
  /** Seconds without progress after which an attempt at a run is stopped and made again. Default 600. */
  stall?: number;
  /** An http or https URL to which failures, stale data and recoveries are posted. Default: HYPERFOLK_NOTIFY. */
  notify?: string;
  /** For schedules that sync. Default: from the NEO4J_* variables. */
  neo4j?: Neo4jSettings;
}

interface Parts {
  store: string;
  storeId: string;
  settings: QueueSettings;
  webhook: Webhook | undefined;
  redis: Redis;
  waiting: Redis;
  clock: Clock;
  release(): void;
}

/** Carries out a store's schedules. The store holds the schedules and the runs. Redis only signals that one is due. */
export class Service {
  readonly store: string;
  readonly queues: { alarms: Queue; tasks: Queue };
  readonly health: Health;
  readonly clock: Clock;
  /** Tells of each `run` that has ended, and of each `notification` that was sent or given up. */
  readonly events = new EventEmitter<{ run: [StoredRun]; notification: [sent: boolean] }>();
  readonly #parts: Parts;
  readonly #log: Log;
  readonly #neo4j: Neo4jSettings | undefined;
  readonly #stopping = new AbortController();
  readonly #executor: Executor;
  readonly #notifier: Notifier | undefined;
  #alarms: Worker | undefined;
  #storeLoop: (() => Promise<void>) | undefined;
  #alarmLoop: (() => Promise<void>) | undefined;
  #overview: Overview | undefined;
  #doubts: string[] = [];
  #heldUpBy: string | null = null;

  static async open(path: string, options: ServiceOptions, clock: Clock): Promise<Service> {
    const settings = queueSettings(options);
    const webhook = webhookOf(options.notify);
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
      const parts = { store, storeId, settings, webhook, redis, waiting, clock, release };
      return new Service(parts, options);
    } catch (error) {
      redis?.disconnect();
      release();
      throw error;
    }
  }

  private constructor(parts: Parts, options: ServiceOptions) {
    const { store, storeId, settings, webhook, redis, clock } = parts;
    const {
      keep = DEFAULT_REPORTS_KEPT,
      stall = DEFAULT_STALL_SECONDS,
      neo4j,
      workerWait,
    } = options;
    const log = logTo(options);
    this.store = store;
    this.clock = clock;
    this.#parts = parts;
    this.#log = log;
    this.#neo4j = neo4j;
    this.#executor = new Executor({
      order: { store, keep, neo4j, workerWait, redis: settings.url, sharedDir: settings.sharedDir },
      stopping: this.#stopping.signal,
      stallSeconds: stall,
      tasksMayTakeLong: () => this.health.tasksMayTakeLong,
      callOff: (lease) => void redis.del(KEYS.lease(lease)).catch(() => {}),
      onEnded: (run) => this.events.emit("run", run),
      log,
      clock,
    });
    // A copy of a store has the same id, so the path is part of the name.
    const id = createHash("sha256")
      .update(storeId + store)
      .digest("hex")
      .slice(0, 12);
    // Trouble with Redis is noticed and logged by the health checks.
    const queue = (name: string): Queue =>
      new Queue(name, { ...ALARM_OPTIONS, connection: redis }).on("error", () => {});
    this.queues = { alarms: queue(`schedules-${id}`), tasks: queue(TASK_QUEUE) };
    this.health = new Health({
      store,
      redis,
      settings,
      tasks: this.queues.tasks,
      attemptState: () => this.#executor.attemptState,
      heldUpBy: () => this.#heldUpBy,
      log,
      clock,
    });
    this.#notifier =
      webhook &&
      new Notifier({
        store,
        webhook,
        log,
        clock,
        haltedBy: () => this.health.haltedBy,
        onOutcome: (sent) => this.events.emit("notification", sent),
      });
  }

  /** Resolves once the service knows its health. */
  async begin(): Promise<void> {
    await this.health.begin();
    this.#alarms = hearAlarms(this.queues.alarms, this.#parts.waiting, (name) => this.#ring(name));
    this.#alarms.on("error", () => {});
    this.#storeLoop = repeat(
      TICK_MS,
      async () => {
        await this.#watchStore();
        this.#heldUpBy = null;
      },
      (error) => {
        this.#heldUpBy = `The runs of ${this.store} cannot be managed: ${errorMessage(error)}`;
      },
    );
    this.#alarmLoop = repeat(
      TICK_MS,
      () => this.#keepAlarms(),
      (error) =>
        this.#complain("schedules not set in Redis", {
          error: explainRedis(error, this.#parts.settings).message,
        }),
    );
    this.#notifier?.begin();
  }

  /** How the schedules are doing. While a load holds the store, this is what was there before. */
  async overview(): Promise<Overview> {
    // A store that fails shows in the health.
    this.#overview =
      (await peek(this.store, readOverview).catch(() => undefined)) ?? this.#overview;
    return this.#overview ?? { standings: [], decided: undefined, published: undefined, open: [] };
  }

  /** What cannot work in the way that the schedules are set up. */
  get doubts(): string[] {
    return this.#doubts;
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
    const onRedis = [this.health.close(), this.#alarmLoop?.()];
    await this.#storeLoop?.();
    await Promise.all([this.#executor.stop(), this.#notifier?.close()]);
    const queues = Object.values(this.queues).map((queue) => queue.close());
    await endsWithin(1, Promise.all([...onRedis, this.#alarms?.close(true), ...queues]));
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

  /** Logs a problem with the alarms, unless it only follows from one that the health checks have logged. */
  #complain(message: string, fields: object): void {
    if (!this.#stopping.signal.aborted && this.health.problems.redis === null)
      this.#log("warn", message, fields);
  }

  async #watchStore(): Promise<void> {
    const overview = await peek(this.store, readOverview);
    if (!overview) return;
    this.#overview = overview;
    const schedules = overview.standings.map(({ schedule }) => schedule);
    this.#noteDoubts(schedules);
    for (const schedule of schedules) {
      const { name } = schedule;
      const due = dueTime(schedule, this.clock.now());
      if (due === undefined) this.#log("error", "schedule is broken", { schedule: name });
      else if (isAhead(schedule, this.clock.now())) await this.#rewind(name);
      else if (due < this.clock.now() - ALARM_GRACE_MS) await this.#ring(name);
    }
    const open = await peek(this.store, (db) => readRuns(db, "open"));
    // While Redis is away a run would only use up its attempts, so it stays queued.
    const mayStart = this.health.problems.redis === null && !this.#stopping.signal.aborted;
    if (open) await this.#executor.step(open, mayStart);
  }

  #noteDoubts(schedules: StoredSchedule[]): void {
    const doubts = doubtsAbout(schedules, this.#neo4j).map(({ message }) => message);
    for (const warning of doubts)
      if (!this.#doubts.includes(warning)) this.#log("warn", "schedule cannot work", { warning });
    this.#doubts = doubts;
  }

  async #keepAlarms(): Promise<void> {
    if (!this.#overview || this.health.problems.redis !== null) return;
    const schedules = this.#overview.standings.map(({ schedule }) => schedule);
    await setAlarms(this.queues.alarms, schedules, (schedule, error) => {
      if (error === undefined) this.#log("info", "schedule set in Redis", { schedule });
      else this.#complain("schedule not set in Redis", { schedule, error });
    });
  }

  /** Otherwise the schedule would be silent until the time that a wrong clock once showed. */
  async #rewind(name: string): Promise<void> {
    await writeSoon(this.store, this.#stopping.signal, (db) =>
      markHandled(db, name, this.clock.now()),
    );
    this.#log("warn", "schedule was ahead of the clock", { schedule: name });
  }

  /** One run for all the due times that have passed. An alarm that repeats or is stale adds none. */
  async #ring(name: string): Promise<void> {
    const run = await writeSoon(this.store, this.#stopping.signal, (db) => {
      const schedule = readSchedule(db, name);
      const now = this.clock.now();
      const due = schedule && dueTime(schedule, now);
      if (due === undefined || due > now) return undefined;
      markHandled(db, name, now);
      return queueRun(db, name, now - due > MISSED_MS ? "catch-up" : "schedule");
    });
    if (run !== undefined) this.#log("info", "run queued", { run, schedule: name });
  }
}
