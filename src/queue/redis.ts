import { Redis, type RedisOptions } from "ioredis";
import { untilAborted } from "../breathe.ts";
import { withDeadline } from "../deadline.ts";
import { errorCode, errorMessage, HyperfolkError } from "../errors.ts";
import type { Listeners } from "../progress.ts";
import { whyUnreachable } from "../text/unreachable.ts";
import type { QueueSettings } from "./settings.ts";

const CONNECT_SECONDS = 4;

const MODES = {
  /** A command fails while Redis is away, so that its caller can say so and decide. */
  failing: { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: 15_000 },
  /** A command waits for Redis to come back, as a BullMQ worker needs. */
  waiting: { maxRetriesPerRequest: null },
} satisfies Record<string, RedisOptions>;

/** Connects or fails within seconds. After that, a lost connection is tried again without end. */
export async function connect(
  settings: QueueSettings,
  mode: keyof typeof MODES,
  listeners: Listeners = {},
): Promise<Redis> {
  listeners.signal?.throwIfAborted();
  const redis = new Redis(settings.url, {
    ...MODES[mode],
    lazyConnect: true,
    keepAlive: 10_000,
    // In milliseconds. A server that does not answer would keep the socket, and the process, alive.
    disconnectTimeout: 50,
    retryStrategy: (attempt) => Math.min(100 * attempt, 1000),
  });
  // The listener stays: ioredis prints any error that has none.
  const refused = new Promise<never>((_, reject) => redis.on("error", reject));
  const silent = new Error(`no answer in ${CONNECT_SECONDS} s`);
  try {
    const connected = untilAborted(Promise.race([refused, redis.connect()]), listeners);
    await withDeadline(CONNECT_SECONDS, silent, connected);
    return redis;
  } catch (error) {
    redis.disconnect();
    listeners.signal?.throwIfAborted();
    throw explainRedis(error, settings);
  }
}

export function explainRedis(error: unknown, { address }: QueueSettings): HyperfolkError {
  const message = errorMessage(error);
  const failure = (text: string): HyperfolkError =>
    new HyperfolkError(`Redis at ${address} ${text}`);
  if (/^(NOAUTH|WRONGPASS)/.test(message)) {
    return failure(
      `${message.startsWith("NOAUTH") ? "needs a password" : "refused the password"}. Check REDIS_URL.`,
    );
  }
  if (/\bOOM\b/.test(message)) {
    return failure(
      "is out of memory. Raise its maxmemory, or pass snapshots through a folder with --shared-dir.",
    );
  }
  if (error instanceof Error && error.name === "ReplyError") return failure(`failed: ${message}`);
  const lost = `the connection ${/closed/.test(message) ? "was closed" : "is lost"}`;
  const cause = /^no answer/.test(message) ? message : errorCode(error) || lost;
  return failure(whyUnreachable(cause, "REDIS_URL"));
}

export async function evictionPolicy(redis: Redis): Promise<string | undefined> {
  return /^maxmemory_policy:(\S+)/m.exec(await redis.info("memory"))?.[1];
}

/** What is wrong with a policy, if anything. */
export function evictionProblem(policy: string | undefined): string | undefined {
  if (policy === undefined || policy === "noeviction") return undefined;
  return `Its eviction policy is ${policy}, under which it drops parts of jobs when full. Set "maxmemory-policy noeviction" in its configuration.`;
}
