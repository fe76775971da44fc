import type { Command } from "commander";
import { SERVE } from "../../serve/http/options.ts";
import { runUntilStopped } from "../daemon.ts";
import { examples } from "../examples.ts";
import { addOptions } from "../flags.ts";
import { print } from "../terminal.ts";

export function define(command: Command): void {
  command
    .description(
      "Carry out a store's schedules on the queue at REDIS_URL, and serve a page of its runs and reports.",
    )
    .argument("<store>");
  addOptions(command, SERVE)
    .addHelpText("after", examples("serve tags.db", "serve tags.db --no-worker --host 0.0.0.0"))
    .action((store: string, { allowHost, ...flags }) =>
      runUntilStopped(async (logging) => {
        const { serve } = await import("../../serve/http/serve.ts");
        const service = await serve(store, { ...flags, ...logging, allowHosts: allowHost });
        print(service.url);
        return service;
      }),
    );
}
