import { ON_QUEUE, THREADS } from "../../options/analysis.ts";
import { numeric, TEXT } from "../../options/checks.ts";
import type { OptionTable } from "../../options/option.ts";
import type { LogOptions } from "./log.ts";
import type { QueueOptions } from "./settings.ts";

export const DEFAULT_CACHE_MIB = 2048;

export interface CoordinatorOptions extends QueueOptions {
  /** Seconds to wait while no worker is listening. Default 300. */
  workerWait?: number;
}

export interface WorkerOptions extends QueueOptions, LogOptions {
  /** Closes it, as `close` does. While it is starting, the call rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Is told of options that do not exist. All else goes to `onLog`. */
  onWarning?: (message: string) => void;
  /** Tasks at a time. Default: one for each core, up to 8. */
  threads?: number;
  /** Where snapshots are kept. Default: hyperfolk/snapshots in the user's cache folder. */
  cacheDir?: string;
  /** The most MiB to keep there; 0 keeps none. Default 2048. */
  cacheSize?: number;
}

export const WORKER = {
  ...THREADS,
  cacheDir: {
    check: TEXT,
    flag: "--cache-dir <dir>",
    help: "for snapshots (default: ~/.cache/hyperfolk/snapshots)",
  },
  cacheSize: {
    check: numeric((z) => z.number().min(0), "a number of MiB"),
    flag: "--cache-size <MiB>",
    help: `the most to keep there (default: ${DEFAULT_CACHE_MIB})`,
  },
  redis: ON_QUEUE.redis,
  sharedDir: { ...ON_QUEUE.sharedDir, group: undefined },
  signal: {},
  onLog: {},
  onWarning: {},
} satisfies OptionTable<WorkerOptions>;
