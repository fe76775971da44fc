import type { Command } from "commander";
import { describeReport } from "../describe-report.ts";
import { addFlags, addViewFlags, examples } from "../flags.ts";
import { present } from "../terminal.ts";

export function reportCommand(program: Command): void {
  const command = program
    .command("report")
    .description("analyse what is stored, and write the report")
    .argument("<store>")
    .option("--out <dir>", "the folder to write (default: that of a store.db, else NAME-report)");
  addFlags(command, "seedOnce", "shuffles", "full", "brief", "threads", "wait", "json");
  addViewFlags(command)
    .addHelpText(
      "after",
      examples(
        "report tags.db",
        "report tags.db --seed 2 --out second-seed",
        "report tags.db --shuffles 99",
        "report tags.db --since 2008 --drop-tag no-tag --min-degree 2 --out recent",
      ),
    )
    .action(async (store: string, flags) => {
      const { report } = await import("../../pipeline/stages/report.ts");
      await present(
        flags,
        (listeners) => report(store, { ...flags, ...listeners }),
        describeReport,
      );
    });
}
