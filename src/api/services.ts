// The functions that start a service. Their libraries take long to load, so only a call loads them.

import type { ServeOptions } from "../serve/http/options.ts";
import { SERVE } from "../serve/http/options.ts";
import type { RunningService } from "../serve/http/serve.ts";
import type { WorkerOptions } from "../serve/queue/options.ts";
import { WORKER } from "../serve/queue/options.ts";
import type { RunningWorker } from "../serve/queue/worker.ts";
import { guardService } from "./guard.ts";

/**
 * Carries out a store's schedules and serves their page, until it is closed or its signal is aborted.
 *
 * @example
 * // Needs Redis, at REDIS_URL.
 * const { url, close } = await serve("tags.db", { port: 0 });
 * console.log((await fetch(`${url}health`)).status); // → 200
 * await close();
 */
export function serve(store: string, options?: ServeOptions): Promise<RunningService> {
  return guardService("serve", SERVE, options, async (guarded) =>
    (await import("../serve/http/serve.ts")).serve(store, guarded),
  );
}

/**
 * Carries out the tasks of any store that uses this Redis, until it is closed or its signal is aborted.
 *
 * @example
 * // Needs Redis, at REDIS_URL.
 * const worker = await startWorker({ threads: 2 });
 * // This call could as well be made on another machine.
 * const { counts } = await components("tags.db", { queue: true });
 * console.log(counts.taggings);
 * await worker.close();
 */
export function startWorker(options?: WorkerOptions): Promise<RunningWorker> {
  return guardService("startWorker", WORKER, options, async (guarded) =>
    (await import("../serve/queue/worker.ts")).startWorker(guarded),
  );
}
