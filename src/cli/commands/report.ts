import type { Command } from "commander";
import { REPORT } from "../../report/options.ts";
import { presentAnalysis } from "../analysis-command.ts";
import { reportDescriber } from "../describe-report.ts";
import { examples } from "../examples.ts";
import { addOptions, JSON_FLAG } from "../flags.ts";

export function define(command: Command): void {
  addOptions(command.argument("<store>"), { ...REPORT, ...JSON_FLAG })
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
      const { report } = await import("../../report/make.ts");
      await presentAnalysis(report, store, flags, await reportDescriber());
    });
}
