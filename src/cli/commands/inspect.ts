import type { Command } from "commander";
import { table } from "../../base/text/layout.ts";
import { describeCounts } from "../../hypergraph/hypergraph.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import type { Inspection, NamedTagging } from "../../load/inspect.ts";
import { INSPECT } from "../../load/options.ts";
import { describeReadFiles, malformedRowsTable, shortCell } from "../describe-load.ts";
import { examples } from "../examples.ts";
import { addOptions, INPUTS, JSON_FLAG } from "../flags.ts";
import { present } from "../terminal.ts";

export function define(command: Command): void {
  command.argument("<input...>", INPUTS);
  addOptions(command, { ...INSPECT, ...JSON_FLAG })
    .addHelpText(
      "after",
      examples("inspect ml-latest-small.zip", "inspect posts.csv --columns resource=permalink"),
    )
    .action(async (inputs: string[], flags) => {
      const { inspect } = await import("../../load/inspect.ts");
      await present(
        flags,
        async (listeners) => {
          const inspection = await inspect(inputs, { ...flags, ...listeners });
          if (!inspection.loadable) process.exitCode = 2;
          return inspection;
        },
        describeInspection,
      );
    });
}

function describeInspection(inspection: Inspection): string {
  const { sources, taggings, setAside, counts, loadable, partial } = inspection;
  const held = describeCounts(counts);
  const verdict = partial
    ? `The first million rows of each file give ${held}. --all reads the rest.`
    : `A new store would hold ${held}.`;
  return [
    sources.length > 0 && describeReadFiles(inspection),
    taggings.length > 0 && `The first taggings:\n${taggingsTable(taggings)}`,
    setAside.length > 0 && `The first rows set aside:\n${malformedRowsTable(setAside)}`,
    loadable ? verdict : "Nothing would be loaded.",
  ]
    .filter(Boolean)
    .join("\n\n");
}

function taggingsTable(taggings: NamedTagging[]): string {
  const rows = taggings.map((tagging) => [
    ...KINDS.map((kind) => {
      const [key, name] = [tagging[kind], tagging[`${kind}Name`]];
      return name === key ? shortCell(key, 40) : `${shortCell(name, 30)} (${shortCell(key, 12)})`;
    }),
    tagging.time?.replace(".000Z", "Z") ?? "",
  ]);
  return table([[...KINDS, "time"], ...rows], 4);
}
