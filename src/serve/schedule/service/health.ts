import { accessSync, constants, mkdirSync } from "node:fs";
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { errorMessage } from "../../../base/errors.ts";
import { tryWriting } from "../../../store/trial-write.ts";
import { probeRedis } from "../../queue/check-redis.ts";
import type { Clock } from "../../queue/clock.ts";
import { explainRedis } from "../../queue/explain.ts";
import type { Log } from "../../queue/log.ts";
import {
  describeWorkforce,
  type WorkerInfo,
  type Workforce,
  workforce,
} from "../../queue/presence.ts";
import { repeat } from "../../queue/repeat.ts";
import type { QueueSettings } from "../../queue/settings.ts";
import type { AttemptState } from "../attempt/start.ts";
import { lockFile, unwritable } from "../lock.ts";
import { reportsFolder } from "../reports.ts";
import { isBusy } from "./access.ts";

const CHECK_EVERY_MS = 1000;
/** Commands and queries hold the store for a moment all the time. That halts nothing. */
const LOCK_GRACE_MS = 5000;
/** How long runs must have been unable to advance before someone is notified. */
const HALTED_MS = 300_000;

type Part = "store" | "redis" | "run";

interface Surroundings {
  store: string;
  redis: Redis;
  settings: QueueSettings;
  tasks: Queue;
  attemptState(): AttemptState;
  /** Why the service could not queue or start runs when it last tried, or null. */
  heldUpBy(): string | null;
  log: Log;
  clock: Clock;
}

/**
 * Knows whether runs can advance, by trying what they need. Each part is checked in a loop of its
 * own, so that one which hangs hides nothing about the others.
 */
export class Health {
  /** What is wrong with each part, or null. */
  readonly problems: Record<Part, string | null> = { store: null, redis: null, run: null };
  readonly #around: Surroundings;
  #loops: (() => Promise<void>)[] = [];
  #closed = false;
  #workforce: Workforce = { workers: [], others: 0 };
  #activeTasks = 0;
  #lockedSince: number | undefined;
  #failingSince: number | undefined;

  constructor(surroundings: Surroundings) {
    this.#around = surroundings;
  }

  /** Resolves when each part has been checked once. */
  async begin(): Promise<void> {
    const checks: [Part, () => Promise<string | null>][] = [
      ["store", () => this.#checkStore()],
      ["redis", () => this.#checkRedis()],
      ["run", async () => this.#checkRun()],
    ];
    const started = checks.map(
      ([part, check]) =>
        new Promise<void>((checked) => {
          const step = async (): Promise<void> => {
            this.#note(part, await check().catch(errorMessage));
            checked();
          };
          this.#loops.push(repeat(CHECK_EVERY_MS, step, () => checked()));
        }),
    );
    await Promise.all(started);
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all(this.#loops.map((stop) => stop()));
  }

  get workers(): WorkerInfo[] {
    return this.problems.redis === null ? this.#workforce.workers : [];
  }

  /**
   * Whether a run may rightly be waiting for its tasks: some worker is on a task, of this store or of
   * one that came first. The waits for a first worker and for Redis have limits of their own.
   */
  get tasksMayTakeLong(): boolean {
    return this.#activeTasks > 0 || this.workers.length === 0;
  }

  /** The problem that has long kept runs from advancing, null if there is none, or nothing while one is new. */
  get haltedBy(): string | null | undefined {
    if (this.#failingSince === undefined) return null;
    if (this.#around.clock.monotonic() - this.#failingSince < HALTED_MS) return undefined;
    return Object.values(this.problems).find((problem) => problem !== null);
  }

  #note(part: Part, problem: string | null): void {
    if (this.#closed) return;
    const { log, clock } = this.#around;
    if (problem !== null) log("error", `${part} is failing`, { error: problem });
    else if (this.problems[part] !== null) log("info", `${part} is back`);
    this.problems[part] = problem;
    const well = Object.values(this.problems).every((each) => each === null);
    this.#failingSince = well ? undefined : (this.#failingSince ?? clock.monotonic());
  }

  async #checkStore(): Promise<string | null> {
    const { store, attemptState, heldUpBy, clock } = this.#around;
    try {
      await tryWriting(store, 0);
      this.#lockedSince = undefined;
    } catch (error) {
      if (!isBusy(error)) throw error;
      // The run's own load holds the store for minutes, and that is the run advancing.
      const mayBeOurs = !["ended", "awaiting the store"].includes(attemptState());
      const now = clock.monotonic();
      this.#lockedSince = mayBeOurs ? undefined : (this.#lockedSince ?? now);
      if (now - (this.#lockedSince ?? now) > LOCK_GRACE_MS) {
        return `${store} cannot be written, because another process holds it. Let that finish, or close the SQL cursor or transaction that was left open.`;
      }
    }
    try {
      mkdirSync(reportsFolder(store), { recursive: true });
      accessSync(reportsFolder(store), constants.W_OK);
      return heldUpBy();
    } catch (error) {
      throw unwritable(store, error);
    }
  }

  async #checkRedis(): Promise<null> {
    const { redis, settings, tasks, attemptState } = this.#around;
    try {
      await probeRedis(redis, settings);
      this.#workforce = await workforce(redis);
      this.#activeTasks = attemptState() === "ended" ? 0 : await tasks.getActiveCount();
      return null;
    } catch (error) {
      throw explainRedis(error, settings);
    }
  }

  #checkRun(): string | null {
    const state = this.#around.attemptState();
    if (state === "frozen")
      return "The process of the run under way is frozen. Unless it wakes, it is stopped and the run is tried again.";
    if (state === "locked out")
      return `The process of an earlier run has outlived its service, and holds ${lockFile(this.#around.store, "run")}. End that process.`;
    if (this.problems.redis !== null || !state.startsWith("awaiting tasks")) return null;
    if (this.workers.length === 0) return describeWorkforce(this.#workforce);
    return state === "awaiting tasks in vain"
      ? "Workers are listening, but none takes the run's tasks. Restart them, and check that the queue is not paused."
      : null;
  }
}
