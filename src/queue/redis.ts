import { Redis, type RedisOptions } from "ioredis";
import { withDeadline } from "../deadline.ts";
import { errorCode, errorMessage, HyperfolkError } from "../errors.ts";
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
export async function connect(settings: QueueSettings, mode: keyof typeof MODES): Promise<Redis> {
  const redis = new Redis(settings.url, {
    ...MODES[mode],
    lazyConnect: true,
    keepAlive: 10_000,
    retryStrategy: (attempt) => Math.min(100 * attempt, 1000),
  });
  // The listener stays: ioredis prints any error that has none.
  const refused = new Promise<never>((_, reject) => redis.on("error", reject));
  const silent = new Error(`no answer in ${CONNECT_SECONDS} s`);
  try {
    await withDeadline(CONNECT_SECONDS, silent, Promise.race([refused, redis.connect()]));
    return redis;
  } catch (error) {
    redis.disconnect();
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
