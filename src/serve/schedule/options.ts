import { INPUT, type ReadOptions } from "../../load/read/options.ts";
import { COUNT, numeric, PERCENT, SWITCH, textList } from "../../options/checks.ts";
import { STORE, type StoreOptions } from "../../options/common.ts";
import type { Check, OptionTable } from "../../options/option.ts";
import { REPORT_DEPTH } from "../../report/options.ts";
import type { TimingOptions } from "./timing.ts";

export const DEFAULT_SETTLE_SECONDS = 30;
export const DEFAULT_MAX_SHRINK = 50;
export const DEFAULT_REPORTS_KEPT = 30;
export const DEFAULT_RUNS_LISTED = 20;
export const DEFAULT_STALL_SECONDS = 600;

export interface ScheduleOptions extends TimingOptions, StoreOptions {
  /** Files, folders, globs or URLs to load. With none, a run reports on what is stored. */
  from?: string[];
  /** The store holds exactly these inputs after each run. Default: their taggings are added. */
  replace?: boolean;
  /** Update Neo4j after the report. */
  sync?: boolean;
  /** Seconds for which the files must have been left alone before they are read. Default 30. */
  settle?: number;
  /** With `replace`, an export that lacks more than this percentage is refused. Default 50. */
  maxShrink?: number;
  /** A run that takes longer fails. Such as "2h", or a number of seconds. Default: no limit. */
  timeout?: string | number;
  /** Data that has not changed for this long is stale. Such as "36h", or a number of seconds. */
  maxAge?: string | number;
  /** As for `report`. */
  shuffles?: number;
  full?: boolean;
  brief?: boolean;
  /** How to read the files. */
  reading?: ReadOptions;
}

const DURATION: Check = {
  schema: (z) => z.union([z.string(), z.number()]),
  expected: 'an interval such as "6h", or a number of seconds',
};

export const SCHEDULE = {
  cron: { flag: "--cron <expression>", help: "minute, hour, day, month and weekday, in quotes" },
  tz: { flag: "--tz <zone>", help: "the time zone of --cron (default: UTC)" },
  every: { flag: "--every <interval>", help: "such as 15m, 6h or 1d, counted from now" },
  from: {
    check: textList("a list of paths"),
    flag: "--from <paths...>",
    help: "files, folders, quoted globs or URLs to load when they change",
  },
  replace: {
    check: SWITCH,
    flag: "--replace",
    help: "the store holds exactly these inputs after each run",
  },
  settle: {
    check: numeric((z) => z.number().min(0).max(3600), "a number of seconds, up to 3600"),
    flag: "--settle <seconds>",
    help: `how long the files must rest (default: ${DEFAULT_SETTLE_SECONDS})`,
  },
  maxShrink: {
    check: PERCENT,
    flag: "--max-shrink <percent>",
    help: `refuse to replace with an export this much smaller (default: ${DEFAULT_MAX_SHRINK})`,
  },
  sync: { flag: "--sync", help: "then update the graph in Neo4j" },
  timeout: {
    check: DURATION,
    flag: "--timeout <interval>",
    help: "fail a run that takes longer, such as 2h",
  },
  maxAge: {
    check: DURATION,
    flag: "--max-age <interval>",
    help: "data that has not changed for so long is stale, such as 36h",
  },
  reading: { fields: Object.keys(INPUT) },
  ...REPORT_DEPTH,
  ...STORE,
} satisfies OptionTable<ScheduleOptions>;

export interface RunScheduleOptions extends StoreOptions {
  /** Wait for the run, and give it as it has ended. One that failed is given too, and not thrown. */
  follow?: boolean;
}

export const RUN_SCHEDULE = {
  follow: {
    check: SWITCH,
    flag: "--follow",
    help: "wait for the run, and exit with 1 if it fails or is cancelled",
  },
  ...STORE,
} satisfies OptionTable<RunScheduleOptions>;

export interface ListRunsOptions extends StoreOptions {
  /** How many of the newest runs to list. Default 20. */
  limit?: number;
}

export const LIST_RUNS = {
  limit: {
    check: COUNT,
    flag: "--limit <n>",
    help: `how many of the newest to list (default: ${DEFAULT_RUNS_LISTED})`,
  },
  ...STORE,
} satisfies OptionTable<ListRunsOptions>;
