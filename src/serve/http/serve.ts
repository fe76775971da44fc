import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { closedOnAbort } from "../../base/cancellation.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { type Clock, SYSTEM_CLOCK } from "../queue/clock.ts";
import { logTo } from "../queue/log.ts";
import { startWorker } from "../queue/worker.ts";
import { Service } from "../schedule/service/service.ts";
import { makeApp } from "./app.ts";
import { accessOf } from "./guard.ts";
import { listen } from "./listen.ts";
import type { ServeOptions } from "./options.ts";
import { DEFAULT_PORT, SERVE } from "./options.ts";

export interface RunningService {
  url: string;
  /** A run under way is put back in the queue, for the next start. */
  close(): Promise<void>;
}

/** Carries out a store's schedules and serves their page, until it is closed. */
export async function serve(
  store: string,
  options: ServeOptions = {},
  clock: Clock = SYSTEM_CLOCK,
): Promise<RunningService> {
  resolveOptions(SERVE, options);
  const access = accessOf(options);
  const log = logTo(options);
  const started: { close(): Promise<void> }[] = [];
  const close = async (): Promise<void> => {
    await Promise.all(started.splice(0).map((part) => part.close()));
  };
  try {
    const service = await Service.open(store, options, clock);
    started.push(service);
    const app = makeApp(service, access, log);
    const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
    const url = await listen(
      server,
      access.host,
      options.port ?? DEFAULT_PORT,
      "--host and --port",
    );
    started.push({ close: async () => server.close().closeAllConnections() });
    if (options.worker ?? true) started.push(await startWorker(options));
    await service.begin();
    log("info", "service started", { store: service.store, url });
    const stop = (): Promise<void> => close().then(() => log("info", "service stopped"));
    return { url, close: await closedOnAbort(stop, options) };
  } catch (error) {
    await close();
    throw error;
  }
}
