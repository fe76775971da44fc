import type { Command } from "commander";
import { examples } from "../examples.ts";
import { addFlags } from "../flags.ts";
import { describeSync, syncListeners } from "../syncing.ts";
import { present } from "../terminal.ts";

export function define(command: Command): void {
  command
    .description("Make the Neo4j at NEO4J_URI hold the store's graph, sending only what differs.")
    .argument("<store>")
    .option("--replace", "overwrite the graph of another store")
    .option("--dry-run", "show the estimated size, and change nothing")
    .option("--embedded", "build the embedded graph instead");
  addFlags(command, "wait", "json")
    .optionsGroup("RELATED (the store keeps these for later syncs and queries):")
    .option(
      "--related <onto:via...>",
      "projections, or all, none or default (user:tag resource:tag tag:resource)",
    );
  addFlags(command, "variants", "relatedTopK", "minShared", "weight", "significant", "fdr", "null")
    .option("--no-significant", "all pairs again")
    .addHelpText(
      "after",
      examples(
        "sync tags.db",
        "sync tags.db --related tag:resource user:resource,tag --top-k 5",
        "sync tags.db --related tag:resource --significant",
      ),
    )
    .action(async (store: string, flags) => {
      const { sync } = await import("../../pipeline/stages/sync.ts");
      await present(
        flags,
        (listeners) => sync(store, { ...flags, ...listeners, ...syncListeners }),
        describeSync,
      );
    });
}
