import type { Command } from "commander";
import { presentAnalysis } from "../analysing.ts";
import { describePercolation } from "../describe-percolation.ts";
import { examples } from "../examples.ts";
import { addFlags, addViewFlags, number } from "../flags.ts";

export function define(command: Command): void {
  command
    .description("the largest cluster as vertices are removed, measured and predicted")
    .argument("<store>");
  addFlags(command, "remove", "keep", "removalRule", "order").option(
    "--runs <n>",
    "runs to average (default: 100, and fewer above 200,000 taggings)",
    number,
  );
  addViewFlags(addFlags(command, "variant", "seedOnce", "threads", "queue", "wait", "json"))
    .addHelpText(
      "after",
      examples(
        "percolate tags.db --remove resource --rule tagging",
        "percolate tags.db --remove tag --order highest",
        "percolate tags.db --keep user=0.5,tag=0.8",
      ),
    )
    .action(async (store: string, flags) => {
      const { percolate } = await import("../../pipeline/stages/percolate.ts");
      await presentAnalysis(percolate, store, flags, describePercolation);
    });
}
