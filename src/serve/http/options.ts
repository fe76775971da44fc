import { ON_QUEUE } from "../../options/analysis.ts";
import { numeric, TEXT, textList, upTo } from "../../options/checks.ts";
import { STORE } from "../../options/common.ts";
import type { OptionTable } from "../../options/option.ts";
import { NEO4J } from "../../query/neo4j/settings.ts";
import { WORKER, type WorkerOptions } from "../queue/options.ts";
import { DEFAULT_REPORTS_KEPT, DEFAULT_STALL_SECONDS } from "../schedule/options.ts";
import type { ServiceOptions } from "../schedule/service/service.ts";
import type { AccessOptions } from "./guard.ts";

export const DEFAULT_PORT = 4810;

export interface ServeOptions extends ServiceOptions, WorkerOptions, AccessOptions {
  /** Default 4810. With 0, any free one. */
  port?: number;
  /** False leaves all tasks to other workers. */
  worker?: boolean;
}

export const SERVE = {
  port: {
    check: numeric((z) => z.int().min(0).max(65_535), "a whole number up to 65535"),
    flag: "--port <n>",
    help: `0 for any free one (default: ${DEFAULT_PORT})`,
  },
  host: {
    check: TEXT,
    flag: "--host <address>",
    help: "any but loopback needs HYPERFOLK_TOKEN (default: 127.0.0.1)",
  },
  token: {},
  allowHosts: {
    check: textList("a list of host names"),
    flag: "--allow-host <names...>",
    help: "further names by which browsers reach the page",
  },
  keep: {
    check: upTo(1000),
    flag: "--keep <n>",
    help: `reports to keep (default: ${DEFAULT_REPORTS_KEPT})`,
  },
  notify: {
    flag: "--notify <url>",
    help: "post failures, stale data and recoveries there (default: HYPERFOLK_NOTIFY)",
  },
  stall: {
    check: numeric((z) => z.number().min(2).max(1e6), "a number of seconds, from 2 to a million"),
    flag: "--stall <seconds>",
    help: `retry a run that makes no progress for so long (default: ${DEFAULT_STALL_SECONDS})`,
  },
  worker: { flag: "--no-worker", help: "leave all tasks to other workers" },
  ...WORKER,
  workerWait: { ...ON_QUEUE.workerWait, group: undefined },
  wait: STORE.wait,
  ...NEO4J,
} satisfies OptionTable<ServeOptions>;
