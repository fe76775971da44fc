import { CronExpressionParser } from "cron-parser";
import { errorMessage, InputError } from "../../base/errors.ts";
import { quoted } from "../../base/text/wording.ts";
import type { StoredSchedule, Timing } from "../../store/schedules.ts";
import { intervalMs, intervalText } from "./interval.ts";

export interface TimingOptions {
  /** Five fields, or six with seconds first. */
  cron?: string;
  /** The time zone of `cron`, such as "Europe/Zagreb". Default "UTC". */
  tz?: string;
  /** Such as "90s", "15m", "6h", "1d" or "2w", counted from now. */
  every?: string;
}

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;

/** A due time that has passed this long without a run was missed, and is caught up. */
export const MISSED_MS = 5000;
/** A stored time that lies further ahead than this was written by a wrong clock. */
export const CLOCK_SLACK_MS = HOUR_MS;

export function timingOf({ cron, tz, every }: TimingOptions, now: number): Timing {
  if (cron !== undefined && every === undefined) return cronTiming(cron, tz ?? "UTC", now);
  if (every === undefined || cron !== undefined) {
    throw new InputError('Give one of --cron "0 3 * * *" and --every 6h.');
  }
  if (tz !== undefined)
    throw new InputError("--tz goes with --cron. An interval has no time zone.");
  return { everyMs: intervalMs(every, "--every"), startMs: now };
}

function cronTiming(expression: string, tz: string, now: number): Timing {
  try {
    new Intl.DateTimeFormat("en", { timeZone: tz });
  } catch {
    throw new InputError(`--tz ${quoted(tz)} is no time zone. Use a name such as Europe/Zagreb.`);
  }
  const timing = { cron: expression.trim().replace(/\s+/g, " "), tz };
  try {
    // The parser would fill missing fields in from the left, and draw anew for each H.
    if (!/^(@\w+|(\S+ ){4,5}\S+)$/.test(timing.cron)) throw new Error("it needs five fields");
    if (/(^|[ ,])H/i.test(timing.cron)) throw new Error("H is not supported");
    nextDue(timing, now);
    return timing;
  } catch (error) {
    throw new InputError(
      `--cron ${quoted(expression)} cannot be used (${errorMessage(error)}). Write minute, hour, day, month and weekday in quotes, such as "0 3 * * *".`,
    );
  }
}

/** The first due time after `time`. */
export function nextDue(timing: Timing, time: number): number {
  if ("cron" in timing) return nextByCron(timing.cron, timing.tz, time);
  const { everyMs, startMs } = timing;
  return startMs + everyMs * (Math.floor((time - startMs) / everyMs) + 1);
}

function nextByCron(cron: string, tz: string, time: number): number {
  const next = (zone: string, after: number): number =>
    CronExpressionParser.parse(cron, { currentDate: new Date(after), tz: zone })
      .next()
      .getTime();
  const shift = offsetMs(tz, time + 182 * DAY_MS) - offsetMs(tz, time);
  const lastShift = offsetMs(tz, time) - offsetMs(tz, time - 182 * DAY_MS);
  if (shift % HOUR_MS === 0 && lastShift % HOUR_MS === 0) return next(tz, time);
  // The parser goes round in circles where clocks move by half an hour, as on Lord Howe Island. So
  // the time on the wall is found in UTC, whose clock never jumps, and then converted.
  const onWall = next("UTC", time + offsetMs(tz, time));
  const readings = [-DAY_MS, DAY_MS].map((aside) => onWall - offsetMs(tz, onWall + aside));
  // A time that the clock skips has no true reading, and is taken as if the clock had not moved.
  return readings.find((due) => due > time && due + offsetMs(tz, due) === onWall) ?? readings[0];
}

const zoneFormats = new Map<string, Intl.DateTimeFormat>();

/** How far a zone's clock is ahead of UTC. */
function offsetMs(timeZone: string, time: number): number {
  const format =
    zoneFormats.get(timeZone) ??
    new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
  zoneFormats.set(timeZone, format);
  const text = format.format(time);
  const [, sign = "+", hours = 0, minutes = 0] = /GMT([+-])(\d\d):(\d\d)/.exec(text) ?? [];
  return (sign === "+" ? 60_000 : -60_000) * (60 * Number(hours) + Number(minutes));
}

/** Whether the schedule was last handled by a clock that ran far ahead. */
export function isAhead({ handledMs }: StoredSchedule, now: number): boolean {
  return handledMs > now + CLOCK_SLACK_MS;
}

/** The first due time that has had no run, or nothing if the schedule's timing cannot be used. */
export function dueTime(schedule: StoredSchedule, now: number): number | undefined {
  if (schedule.damaged) return undefined;
  try {
    const due = nextDue(schedule.timing, isAhead(schedule, now) ? now : schedule.handledMs);
    return Number.isNaN(new Date(due).getTime()) ? undefined : due;
  } catch {
    return undefined;
  }
}

/** As it would be given. */
export function timingOptions(timing: Timing): TimingOptions {
  return "cron" in timing ? timing : { every: intervalText(timing.everyMs) };
}
