import { type Queue, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { BULL_OPTIONS } from "../../queue/protocol.ts";
import type { StoredSchedule } from "../../store/schedules.ts";
import { nextDue } from "../timing.ts";

const KEPT = { removeOnComplete: 100, removeOnFail: 100 };

/** Makes a queue's job schedulers those of the store. Gives the names that it had to set. */
export async function setAlarms(queue: Queue, schedules: StoredSchedule[]): Promise<string[]> {
  const present = new Map(
    (await queue.getJobSchedulers()).map(({ key, template }) => [key, template?.data?.timing]),
  );
  const stale = [...present.keys()].filter((key) => !schedules.some(({ name }) => name === key));
  const missing = schedules.filter(
    ({ name, timing }) => JSON.stringify(present.get(name)) !== JSON.stringify(timing),
  );
  // One that is only updated would keep its old phase.
  for (const name of [...stale, ...missing.map((each) => each.name)])
    await queue.removeJobScheduler(name);
  for (const { name, timing, handledMs } of missing) {
    const repeat =
      "cron" in timing
        ? { pattern: timing.cron, tz: timing.tz }
        : { every: timing.everyMs, startDate: nextDue(timing, Math.max(Date.now(), handledMs)) };
    await queue.upsertJobScheduler(name, repeat, { name, data: { timing }, opts: KEPT });
  }
  return missing.map(({ name }) => name);
}

/** Calls `ring` with a schedule's name whenever its job scheduler fires. */
export function hearAlarms(
  queue: Queue,
  redis: Redis,
  ring: (name: string) => Promise<void>,
): Worker {
  const options = { ...BULL_OPTIONS, connection: redis, runRetryDelay: 1000 };
  return new Worker(queue.name, ({ name }) => ring(name), options);
}
