import type { Command } from "commander";
import { presentAnalysis } from "../analysing.ts";
import { describeReport } from "../describe-report.ts";
import { examples } from "../examples.ts";
import { addFlags, addViewFlags } from "../flags.ts";
import { addCoordinatorFlags } from "../queue-flags.ts";

export function define(command: Command): void {
  command
    .argument("<store>")
    .option("--out <dir>", "the folder to write (default: that of a store.db, else NAME-report)");
  addFlags(
    command,
    "seedOnce",
    "shuffles",
    "full",
    "brief",
    "exact",
    "budget",
    "threads",
    "queue",
    "wait",
    "json",
  );
  addViewFlags(addCoordinatorFlags(command))
    .addHelpText(
      "after",
      examples(
        "report tags.db",
        "report tags.db --seed 2 --out second-seed",
        "report tags.db --shuffles 99",
        "report tags.db --queue",
        "report tags.db --since 2008 --drop-tag no-tag --min-degree 2 --out recent",
      ),
    )
    .action(async (store: string, flags) => {
      const { report } = await import("../../pipeline/stages/report.ts");
      await presentAnalysis(report, store, flags, describeReport);
    });
}
