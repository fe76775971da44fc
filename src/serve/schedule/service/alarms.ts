import type { Queue, RepeatOptions, Worker } from "bullmq";
import type { Redis } from "ioredis";
import { errorMessage } from "../../../base/errors.ts";
import type { StoredSchedule } from "../../../store/schedules.ts";
import { PacedWorker } from "../../queue/paced-worker.ts";
import { BULL_OPTIONS } from "../../queue/protocol.ts";
import { dueTime, MISSED_MS, nextDue } from "../timing.ts";

const KEPT = { removeOnComplete: 100, removeOnFail: 100 };

/** BullMQ is given our reading of a cron expression, since its own fails in some time zones. */
export const ALARM_OPTIONS = {
  ...BULL_OPTIONS,
  settings: {
    repeatStrategy: (time: number, { pattern = "", tz = "UTC" }: RepeatOptions): number =>
      nextDue({ cron: pattern, tz }, time),
  },
};

/**
 * Makes a queue's job schedulers those of the store. `onSet` hears of each that had to be set, with
 * the error if that failed.
 */
export async function setAlarms(
  queue: Queue,
  schedules: StoredSchedule[],
  onSet: (name: string, error?: string) => void,
): Promise<void> {
  const usable = schedules.filter((schedule) => dueTime(schedule, Date.now()) !== undefined);
  const present = new Map((await queue.getJobSchedulers()).map((alarm) => [alarm.key, alarm]));
  for (const key of present.keys())
    if (!usable.some(({ name }) => name === key)) await queue.removeJobScheduler(key);
  for (const { name, timing } of usable) {
    const { template, next = 0 } = present.get(name) ?? {};
    const now = Date.now();
    const due = nextDue(timing, now);
    // One that is overdue has lost its job, as by eviction, and would never ring again. One that is
    // too far off was set by a wrong clock.
    const onTime = next > now - MISSED_MS && next <= nextDue(timing, due);
    if (onTime && JSON.stringify(template?.data?.timing) === JSON.stringify(timing)) continue;
    const repeat =
      "cron" in timing
        ? { pattern: timing.cron, tz: timing.tz }
        : { every: timing.everyMs, startDate: due };
    try {
      // One that is only updated would keep its old phase.
      await queue.removeJobScheduler(name);
      await queue.upsertJobScheduler(name, repeat, { name, data: { timing }, opts: KEPT });
      onSet(name);
    } catch (error) {
      onSet(name, errorMessage(error));
    }
  }
}

/** Calls `ring` with a schedule's name whenever its job scheduler fires. */
export function hearAlarms(
  queue: Queue,
  redis: Redis,
  ring: (name: string) => Promise<void>,
): Worker {
  const options = { ...ALARM_OPTIONS, connection: redis, runRetryDelay: 1000 };
  return new PacedWorker(queue.name, ({ name }) => ring(name), options);
}
