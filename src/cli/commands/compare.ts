import type { Command } from "commander";
import { headlineRows } from "../../report/comparison/comparison.ts";
import { addFlags, addViewFlags, examples } from "../flags.ts";
import { blocks, table } from "../layout.ts";
import { present } from "../terminal.ts";

export function compareCommand(program: Command): void {
  const command = program
    .command("compare")
    .description("one report for several folksonomies")
    .argument("<stores...>", "from 2 to 8")
    .option("--out <dir>", "the folder to write (default: comparison-report)");
  addViewFlags(addFlags(command, "seedOnce", "threads", "wait", "json"))
    .addHelpText(
      "after",
      examples(
        "compare lastfm.db movies.db",
        "compare a-report/store.db b-report/store.db --min-degree 2",
      ),
    )
    .action(async (stores: string[], flags) => {
      const { compare } = await import("../../pipeline/stages/compare.ts");
      await present(
        flags,
        (listeners) => compare(stores, { ...flags, ...listeners }),
        ({ comparison, files }) => blocks(table(headlineRows(comparison)), `Report: ${files.html}`),
      );
    });
}
