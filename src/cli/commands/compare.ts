import type { Command } from "commander";
import { headlineRows, samplingNotes } from "../../report/comparison/comparison.ts";
import { presentAnalysis } from "../analysing.ts";
import { examples } from "../examples.ts";
import { addFlags, addViewFlags } from "../flags.ts";
import { blocks, paragraph, table } from "../layout.ts";

export function define(command: Command): void {
  command
    .argument("<stores...>", "from 2 to 8")
    .option("--out <dir>", "the folder to write (default: comparison-report)");
  addViewFlags(addFlags(command, "seedOnce", "exact", "budget", "threads", "queue", "wait", "json"))
    .addHelpText(
      "after",
      examples(
        "compare lastfm.db movies.db",
        "compare a-report/store.db b-report/store.db --min-degree 2",
      ),
    )
    .action(async (stores: string[], flags) => {
      const { compare } = await import("../../pipeline/stages/compare.ts");
      await presentAnalysis(compare, stores, flags, ({ comparison, files }) =>
        blocks(
          table(headlineRows(comparison)),
          ...samplingNotes(comparison).map((note) => paragraph(note, "")),
          `Report: ${files.html}`,
        ),
      );
    });
}
