import type { ReadOptions } from "../ingest/options.ts";
import type { Run } from "./runs.ts";
import type { Schedule } from "./schedules.ts";

/** "2026-03-01 03:00:00", in UTC. */
export function clockTime(iso: string): string {
  return `${iso.slice(0, 10)} ${iso.slice(11, 19)}`;
}

export function describeTiming({ cron, tz, every }: Schedule): string {
  return every ? `every ${every}` : `${cron} (${tz})`;
}

export function describeWork({ from, replace, reading, sync }: Schedule): string {
  const { mergeTags }: ReadOptions = reading;
  const merge = mergeTags ? [`merge tags by ${mergeTags}`] : [];
  const load = from.length === 0 ? [] : [`${replace ? "replace with" : "add"} ${from.join(", ")}`];
  return [...load, ...merge, "report", ...(sync ? ["sync"] : [])].join("; ");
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
