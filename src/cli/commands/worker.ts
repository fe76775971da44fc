import type { Command } from "commander";
import { WORKER } from "../../serve/queue/options.ts";
import { runUntilStopped } from "../daemon.ts";
import { examples } from "../examples.ts";
import { addOptions } from "../flags.ts";

export function define(command: Command): void {
  command.description(
    "Carry out analysis tasks from the queue at REDIS_URL, for any store, until stopped.",
  );
  addOptions(command, WORKER)
    .addHelpText("after", examples("worker", "worker --threads 16 --cache-size 8192"))
    .action((flags) =>
      runUntilStopped(async (logging) => {
        const { startWorker } = await import("../../serve/queue/worker.ts");
        return startWorker({ ...flags, ...logging });
      }),
    );
}
