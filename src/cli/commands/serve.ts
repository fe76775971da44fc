import type { Command } from "commander";
import { DEFAULT_PORT, DEFAULT_REPORTS_KEPT } from "../../schedule/defaults.ts";
import { runUntilStopped } from "../daemon.ts";
import { examples } from "../examples.ts";
import { addFlags, number } from "../flags.ts";
import { addCacheFlags, addCoordinatorFlags } from "../queue-flags.ts";
import { print } from "../terminal.ts";

export function define(command: Command): void {
  command
    .description(
      "Carry out a store's schedules on the queue at REDIS_URL, and serve a page of its runs and reports.",
    )
    .argument("<store>")
    .option("--port <n>", `0 for any free one (default: ${DEFAULT_PORT})`, number)
    .option("--host <address>", "any but loopback needs HYPERFOLK_TOKEN (default: 127.0.0.1)")
    .option("--allow-host <names...>", "further names by which browsers reach the page")
    .option("--keep <n>", `reports to keep (default: ${DEFAULT_REPORTS_KEPT})`, number)
    .option("--no-worker", "leave all tasks to other workers");
  addFlags(addCoordinatorFlags(addCacheFlags(command)), "threads", "wait")
    .addHelpText("after", examples("serve tags.db", "serve tags.db --no-worker --host 0.0.0.0"))
    .action((store: string, { allowHost, ...flags }) =>
      runUntilStopped(async (logging) => {
        const { serve } = await import("../../server/serve.ts");
        const service = await serve(store, { ...flags, ...logging, allowHosts: allowHost });
        print(service.url);
        return service;
      }),
    );
}
