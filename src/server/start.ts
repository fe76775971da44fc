// The queue's and the server's libraries take long to load, so only a call loads them.
import type { WorkerOptions } from "../queue/options.ts";
import type { RunningWorker } from "../queue/worker.ts";
import type { RunningService, ServeOptions } from "./serve.ts";

/** Carries out a store's schedules and serves their page, until it is closed. */
export async function serve(store: string, options?: ServeOptions): Promise<RunningService> {
  return (await import("./serve.ts")).serve(store, options);
}

/** Carries out the tasks of any store that uses this Redis, until it is closed. */
export async function startWorker(options?: WorkerOptions): Promise<RunningWorker> {
  return (await import("../queue/worker.ts")).startWorker(options);
}
