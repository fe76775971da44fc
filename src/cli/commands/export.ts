import { type Command, Option } from "commander";
import { EXPORT_FORMATS } from "../../export/formats.ts";
import { addFlags, examples } from "../flags.ts";
import { present } from "../terminal.ts";

export function exportCommand(program: Command): void {
  const command = program
    .command("export")
    .description("write the taggings as CSV or JSON Lines")
    .argument("<store>")
    .addOption(
      new Option("--format <name>", "by default as --out ends, else csv").choices(EXPORT_FORMATS),
    )
    .option("--out <file>", "the file to write (default: standard output)")
    .option("--names", "add each vertex's name after the keys and the time");
  addFlags(command, "variant", "seedOnce", "wait")
    .addHelpText(
      "after",
      examples("export tags.db --format jsonl", "export tags.db --variant pruned --out pruned.csv"),
    )
    .action(async (store: string, flags) => {
      const { exportTaggings } = await import("../../pipeline/stages/export.ts");
      const format = flags.format ?? EXPORT_FORMATS.find((name) => flags.out?.endsWith(`.${name}`));
      const toFile = flags.out !== undefined && flags.out !== "-";
      // A bar would be drawn into the rows if both went to the terminal.
      await present(flags, ({ onWarning }) =>
        exportTaggings(store, toFile ? flags.out : process.stdout, { ...flags, format, onWarning }),
      );
    });
}
