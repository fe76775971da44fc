import type { Command } from "commander";
import { blocks, paragraph, table } from "../../base/text/layout.ts";
import { headlineRows, samplingNotes } from "../../report/comparison/comparison.ts";
import { COMPARE } from "../../report/options.ts";
import { presentAnalysis } from "../analysis-command.ts";
import { examples } from "../examples.ts";
import { addOptions, JSON_FLAG } from "../flags.ts";

export function define(command: Command): void {
  addOptions(command.argument("<stores...>", "from 2 to 8"), { ...COMPARE, ...JSON_FLAG })
    .addHelpText(
      "after",
      examples(
        "compare lastfm.db movies.db",
        "compare a-report/store.db b-report/store.db --min-degree 2",
      ),
    )
    .action(async (stores: string[], flags) => {
      const { compare } = await import("../../report/comparison/compare.ts");
      await presentAnalysis(compare, stores, flags, ({ comparison, files }) =>
        blocks(
          table(headlineRows(comparison)),
          ...samplingNotes(comparison).map((note) => paragraph(note, "")),
          `Report: ${files.html}`,
        ),
      );
    });
}
