import type { Outcome } from "../pipeline/stages/doctor.ts";
import { describeWorkforce, workforce } from "./presence.ts";
import { connect, evictionPolicy, evictionProblem, explainRedis } from "./redis.ts";
import { queueSettings } from "./settings.ts";

/** BullMQ's recommended minimum. */
const OLDEST_REDIS = 6.2;

export async function checkRedis(): Promise<Outcome> {
  if (!process.env.REDIS_URL) {
    return { status: "skipped", message: "REDIS_URL is not set. Only the queue needs it." };
  }
  const settings = queueSettings({});
  const redis = await connect(settings, "failing");
  try {
    const version = /^redis_version:(\S+)/m.exec(await redis.info("server"))?.[1] ?? "";
    const answers = `Redis ${version} answers at ${settings.address}.`;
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
