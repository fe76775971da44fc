import { CronExpressionParser } from "cron-parser";
import { errorMessage, InputError } from "../errors.ts";
import type { Timing } from "../store/schedules.ts";
import { quoted } from "../text/wording.ts";

export interface TimingOptions {
  /** Five fields, or six with seconds first. */
  cron?: string;
  /** The time zone of `cron`, such as "Europe/Zagreb". Default "UTC". */
  tz?: string;
  /** Such as "90s", "15m", "6h", "1d" or "2w", counted from now. */
  every?: string;
}

const UNIT_MS = { w: 604_800_000, d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 };

export function timingOf({ cron, tz, every }: TimingOptions, now: number): Timing {
  if (cron !== undefined && every === undefined) return cronTiming(cron, tz ?? "UTC", now);
  if (every === undefined || cron !== undefined) {
    throw new InputError('Give one of --cron "0 3 * * *" and --every 6h.');
  }
  if (tz !== undefined)
    throw new InputError("--tz goes with --cron. An interval has no time zone.");
  const match = /^([1-9]\d{0,3}) ?([wdhms])$/.exec(every);
  if (!match) {
    throw new InputError(
      `--every ${quoted(every)} is no interval. Write a whole number up to 9999 and one of s, m, h, d and w, such as 6h.`,
    );
  }
  return { everyMs: Number(match[1]) * UNIT_MS[match[2] as keyof typeof UNIT_MS], startMs: now };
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
  if ("cron" in timing) {
    const options = { currentDate: new Date(time), tz: timing.tz };
    return CronExpressionParser.parse(timing.cron, options).next().getTime();
  }
  const { everyMs, startMs } = timing;
  return startMs + everyMs * (Math.floor((time - startMs) / everyMs) + 1);
}

/** As it would be given. */
export function timingOptions(timing: Timing): TimingOptions {
  if ("cron" in timing) return timing;
  const [unit, size] = Object.entries(UNIT_MS).find(([, each]) => timing.everyMs % each === 0) ?? [
    "s",
    1000,
  ];
  return { every: `${timing.everyMs / size}${unit}` };
}
