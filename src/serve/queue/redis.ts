import { Redis, type RedisOptions } from "ioredis";
import { untilAborted } from "../../base/cancellation.ts";
import { withDeadline } from "../../base/deadline.ts";
import type { Listeners } from "../../base/progress.ts";
import { explainRedis } from "./explain.ts";
import type { QueueSettings } from "./settings.ts";

const CONNECT_SECONDS = 4;
/**
 * A connection that owes an answer for this long is replaced. BullMQ copies a worker's connection,
 * with its options, for a command that blocks for up to 10 s, so this must be longer.
 */
const SILENCE_SECONDS = 12;
/** Answers of a server that is not the primary, or not yet. A new connection may reach one that is. */
const NOT_THE_PRIMARY = /\b(READONLY|MASTERDOWN)\b|^LOADING/;

const MODES = {
  /** A command fails while Redis is away, so that its caller can say so and decide. */
  failing: { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: 15_000 },
  /** A command waits for Redis to come back, as a BullMQ worker needs. */
  waiting: { maxRetriesPerRequest: null },
} satisfies Record<string, RedisOptions>;

/**
 * Connects or fails within seconds. After that, the connection is made anew, without end, whenever
 * it is lost, goes silent, or turns out to lead to a replica.
 */
export async function connect(
  settings: QueueSettings,
  mode: keyof typeof MODES,
  listeners: Listeners = {},
): Promise<Redis> {
  listeners.signal?.throwIfAborted();
  const redis: Redis = new Redis(settings.url, {
    ...MODES[mode],
    lazyConnect: true,
    tls: settings.tls,
    keepAlive: 10_000,
    socketTimeout: 1000 * SILENCE_SECONDS,
    // That check needs INFO, which an ACL may deny, and then it prints to the console.
    enableReadyCheck: false,
    reconnectOnError: (error) => {
      if (!NOT_THE_PRIMARY.test(error.message)) return false;
      // Others would only see that the connection is lost, and not why.
      redis.emit("error", error);
      // Both connect anew. With 1 the command fails, and with 2 it is sent again.
      return mode === "failing" ? 1 : 2;
    },
    // In milliseconds. A server that does not answer would keep the socket, and the process, alive.
    disconnectTimeout: 50,
    retryStrategy: (attempt) => Math.min(250 * attempt, 1000),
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

/** A field of INFO, or nothing if Redis does not tell. An ACL may deny that command. */
export async function infoField(
  redis: Redis,
  section: string,
  field: string,
): Promise<string | undefined> {
  const info = await redis.info(section).catch(() => "");
  return new RegExp(`^${field}:(\\S+)`, "m").exec(info)?.[1];
}

export function evictionPolicy(redis: Redis): Promise<string | undefined> {
  return infoField(redis, "memory", "maxmemory_policy");
}

/** What is wrong with a policy, if anything. */
export function evictionProblem(policy: string | undefined): string | undefined {
  if (policy === undefined || policy === "noeviction") return undefined;
  return `Its eviction policy is ${policy}, under which it drops parts of jobs when full. Set "maxmemory-policy noeviction" in its configuration.`;
}
