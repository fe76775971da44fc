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
  /** Tasks at a time. Default: one for each core, up to 8. */
  threads?: number;
  /** Where snapshots are kept. Default: hyperfolk/snapshots in the user's cache folder. */
  cacheDir?: string;
  /** The most MiB to keep there; 0 keeps none. Default 2048. */
  cacheSize?: number;
}
