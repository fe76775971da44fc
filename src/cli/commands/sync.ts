import type { Command } from "commander";
import { SYNC } from "../../query/options.ts";
import { examples } from "../examples.ts";
import { addOptions, JSON_FLAG } from "../flags.ts";
import { describeSync, syncListeners } from "../syncing.ts";
import { present } from "../terminal.ts";

export function define(command: Command): void {
  command
    .description("Make the Neo4j at NEO4J_URI hold the store's graph, sending only what differs.")
    .argument("<store>");
  addOptions(command, { ...SYNC, ...JSON_FLAG })
    .addHelpText(
      "after",
      examples(
        "sync tags.db",
        "sync tags.db --related tag:resource user:resource,tag --top-k 5",
        "sync tags.db --related tag:resource --significant",
        "sync tags.db --remove",
      ),
    )
    .action(async (store: string, flags) => {
      const { sync } = await import("../../query/sync.ts");
      await present(
        flags,
        (listeners) => sync(store, { ...flags, ...listeners, ...syncListeners }),
        describeSync,
      );
    });
}
