import { join } from "node:path";
import { type Command, Option } from "commander";
import { InputError } from "../../base/errors.ts";
import { EXPORT_FORMATS, formatOfFile } from "../../export/formats.ts";
import { EXPORT } from "../../export/options.ts";
import { examples } from "../examples.ts";
import { addOptions } from "../flags.ts";
import { present } from "../terminal.ts";

export function define(command: Command): void {
  command
    .argument("<store>")
    .addOption(
      new Option("--format <name>", "by default as --out ends, else csv").choices([
        ...EXPORT_FORMATS,
        "neo4j-import",
      ]),
    )
    .option(
      "--out <file>",
      "the file to write (default: standard output); for neo4j-import, a folder",
    );
  addOptions(command, EXPORT)
    .addHelpText(
      "after",
      examples(
        "export tags.db --format jsonl",
        "export tags.db --variant pruned --out pruned.csv",
        "export tags.db --out tags.hif.json",
        "export tags.db --format neo4j-import --out import",
      ),
    )
    .action(async (store: string, flags) => {
      if (flags.format === "neo4j-import") return exportForImporter(store, flags);
      const { exportTaggings } = await import("../../export/export.ts");
      const format = flags.format ?? formatOfFile(flags.out ?? "");
      const toFile = flags.out !== undefined && flags.out !== "-";
      // A bar would be drawn into the rows if both went to the terminal.
      await present(flags, ({ onWarning }) =>
        exportTaggings(store, toFile ? flags.out : process.stdout, { ...flags, format, onWarning }),
      );
    });
}

async function exportForImporter(
  store: string,
  { out, variant, seed, wait }: { out?: string; variant: string; seed?: number; wait?: number },
): Promise<void> {
  if (out === undefined)
    throw new InputError("neo4j-import is several files. Name a folder with --out.");
  if (variant !== "raw" || seed !== undefined) {
    throw new InputError(
      'The graph holds both variants, so leave out --variant and --seed. "prune" sets the seed.',
    );
  }
  const { exportNeo4jImport } = await import("../../query/export-for-neo4j.ts");
  await present(
    {},
    (listeners) => exportNeo4jImport(store, out, { wait, ...listeners }),
    ({ command }) =>
      `With Neo4j stopped, run this in ${out}, or let ${join(out, "import.sh")} do so:\n\n${command}\n\nThen start Neo4j. "hyperfolk sync" adds the indexes and keeps the graph up to date.`,
  );
}
