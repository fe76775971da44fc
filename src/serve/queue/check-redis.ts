import { createHash } from "node:crypto";
import { once } from "node:events";
import type { Redis } from "ioredis";
import { withDeadline } from "../../base/deadline.ts";
import type { Outcome } from "../doctor.ts";
import { explainRedis, silentRedis } from "./explain.ts";
import { describeWorkforce, workforce } from "./presence.ts";
import { KEYS } from "./protocol.ts";
import { connect, evictionPolicy, evictionProblem, infoField } from "./redis.ts";
import { type QueueSettings, queueSettings } from "./settings.ts";

/** BullMQ's recommended minimum. */
const OLDEST_REDIS = 6.2;
const PROBE_SECONDS = 3;

/** A Cluster keeps these two in different slots, and so refuses them together, as it does BullMQ's. */
const PAIR = [KEYS.probe("a"), KEYS.probe("b")];
const SCRIPT = "redis.call('SET', KEYS[1], '') return redis.call('DEL', KEYS[1], KEYS[2])";
const SCRIPT_SHA = createHash("sha1").update(SCRIPT).digest("hex");

/**
 * Tries what a run needs of Redis: a script that writes, and a transaction that writes each type of
 * key. That takes two round trips and leaves nothing behind, so it can be repeated every few seconds.
 *
 * `redis` is an open connection from `connect(settings, "failing")`. The promise settles within
 * `seconds`. It rejects with a HyperfolkError that names the cause and the fix: a full Redis, a
 * replica, a Cluster, a missing permission, silence, or a lost connection.
 */
export async function probeRedis(
  redis: Redis,
  settings: QueueSettings,
  seconds = PROBE_SECONDS,
): Promise<void> {
  const over = new AbortController();
  const probe = async (): Promise<void> => {
    // A connection to a replica is dropped at each write. To say why, the next one is waited for.
    if (redis.status !== "end" && (redis.status !== "ready" || !redis.stream.writable))
      await once(redis, "ready", over);
    await redis.eval(SCRIPT, PAIR.length, ...PAIR);
    await writeEachType(redis);
  };
  try {
    await withDeadline(seconds, silentRedis(settings), probe());
  } catch (error) {
    throw explainRedis(error, settings);
  } finally {
    over.abort();
  }
}

async function writeEachType(redis: Redis): Promise<void> {
  const keys = ["hash", "list", "set", "sorted", "stream"].map(KEYS.probe);
  const [hash, list, set, sorted, stream] = keys;
  const replies = await redis
    .multi()
    .evalsha(SCRIPT_SHA, PAIR.length, ...PAIR)
    .hset(hash, "a", "")
    .expire(hash, 1)
    .lpush(list, "")
    .sadd(set, "")
    .zadd(sorted, 0, "")
    .bzpopmin(sorted, 0.01)
    .xadd(stream, "*", "a", "")
    .mget(PAIR)
    .del(keys)
    .exec();
  for (const [error] of replies ?? []) if (error) throw error;
}

/** What `doctor` says of Redis. */
export async function checkRedis(): Promise<Outcome> {
  if (!process.env.REDIS_URL) {
    return { status: "skipped", message: "REDIS_URL is not set. Only the queue needs it." };
  }
  const settings = queueSettings({});
  const redis = await connect(settings, "failing");
  try {
    await probeRedis(redis, settings);
    const version = await versionOf(redis);
    const answers = `Redis ${version} answers at ${settings.address}, and takes writes.`;
    const policy = await evictionPolicy(redis);
    const problem =
      Number.parseFloat(version) < OLDEST_REDIS
        ? `The queue needs ${OLDEST_REDIS} or newer.`
        : evictionProblem(policy);
    if (problem) return { status: "failed", message: `${answers} ${problem}` };
    const force = await workforce(redis);
    const unknown = policy
      ? ""
      : " It does not tell its eviction policy, which must be noeviction.";
    return {
      status: policy && force.others === 0 ? "ok" : "warning",
      message: `${answers}${unknown} ${describeWorkforce(force)}`,
    };
  } catch (error) {
    throw explainRedis(error, settings);
  } finally {
    redis.disconnect();
  }
}

/** HELLO is open to every user, but some proxies lack it. */
async function versionOf(redis: Redis): Promise<string> {
  const told = await infoField(redis, "server", "redis_version");
  if (told) return told;
  const hello = await redis.hello().catch((): unknown[] => []);
  return hello.includes("version")
    ? String(hello[hello.indexOf("version") + 1])
    : "of some version";
}
