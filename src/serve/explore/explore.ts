import { randomBytes } from "node:crypto";
import { createServer } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { resolveOptions } from "../../options/resolve.ts";
import { listen } from "../http/listen.ts";
import { makeApp } from "./app.ts";
import { Loader } from "./loader.ts";
import { EXPLORE, type ExploreOptions } from "./options.ts";

export interface Explorer {
  /** With the token. */
  url: string;
  close(): Promise<void>;
}

/** Serves a page on a store, to this machine alone, until it is closed. */
export async function explore(store: string, options: ExploreOptions = {}): Promise<Explorer> {
  resolveOptions(EXPLORE, options);
  const token = randomBytes(24).toString("hex");
  const loader = new Loader(store, options);
  const app = makeApp(store, loader, token, options);
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }));
  const close = async (): Promise<void> => {
    server.close().closeAllConnections();
    await loader.close();
  };
  try {
    const address = await listen(server, "127.0.0.1", options.port ?? 0);
    await loader.refresh();
    return { url: `${address}?token=${token}`, close };
  } catch (error) {
    await close();
    throw error;
  }
}
