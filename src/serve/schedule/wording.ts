import type { ReadOptions } from "../../load/read/options.ts";
import type { Work } from "../../store/schedules.ts";
import { clockTime } from "./clock-time.ts";
import type { Run } from "./runs.ts";
import type { TimingOptions } from "./timing.ts";

export function describeTiming({ cron, tz, every }: TimingOptions): string {
  return every ? `every ${every}` : `${cron} (${tz})`;
}

export function describeWork({ from, replace, reading, sync, timeout, maxAge }: Work): string {
  const { mergeTags }: ReadOptions = reading;
  const merge = mergeTags ? [`merge tags by ${mergeTags}`] : [];
  const load = from.length === 0 ? [] : [`${replace ? "replace with" : "add"} ${from.join(", ")}`];
  const rest = [sync && "sync", timeout && `within ${timeout}`, maxAge && `stale after ${maxAge}`];
  return [...load, ...merge, "report", ...rest].filter(Boolean).join("; ");
}

export function describeDuration({ seconds }: Run): string {
  if (seconds === null) return "";
  if (seconds < 100) return `${seconds.toFixed(1)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** The error, or else what the run found. */
export function describeResult({ status, error, changes, retryAt }: Run): string {
  if (error !== null) return retryAt ? `${error} Next attempt at ${clockTime(retryAt)}.` : error;
  if (changes !== null) return changes.length > 0 ? changes.join(" ") : "The first report.";
  if (status === "succeeded") return "The report was current. Neo4j was brought up to date.";
  return status === "unchanged" ? "Nothing to recompute." : "";
}

/** Whether a warning only tells of a wait, and so says nothing once that is over. */
export function isAboutWaiting(warning: string): boolean {
  return /Waiting up to [\d.]+ s/.test(warning);
}
