import { type Command, Option } from "commander";
import { InputError } from "../../errors.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import type { MeasuredProjections } from "../../pipeline/stages/project.ts";
import { amount, counted, whole } from "../../text/wording.ts";
import { addFlags, examples } from "../flags.ts";
import { table } from "../layout.ts";
import { present } from "../terminal.ts";

export function projectCommand(program: Command): void {
  const command = program
    .command("project")
    .description("measure exact degrees in projections onto one kind")
    .argument("<store>")
    .addOption(new Option("--all", "all nine projections").conflicts(["onto", "via"]));
  addFlags(command, "onto", "via", "variant", "seedOnce", "threads", "wait", "json")
    .optionsGroup("Weighted edges:")
    .option("--edges <file>", "also write the edges, to a .csv or .graphml file");
  addFlags(command, "weight", "topK", "minShared", "minWeight", "maxEdges")
    .addHelpText(
      "after",
      examples(
        "project tags.db --onto resource --via user,tag",
        "project tags.db --all --json",
        "project tags.db --onto tag --via resource --edges tags.graphml --top-k 10",
      ),
    )
    .action(async (store: string, flags) => {
      if (!flags.all && !flags.onto && !flags.via) {
        throw new InputError(
          "Choose a projection, as in --onto resource --via user,tag, or --all.",
        );
      }
      const { project } = await import("../../pipeline/stages/project.ts");
      await present(flags, (listeners) => project(store, { ...flags, ...listeners }), describe);
    });
}

function describe({ projections, written }: MeasuredProjections): string {
  const rows = projections.map(({ observed: { edges, mean, max }, ...spec }) => [
    projectionName(spec),
    whole(edges),
    amount(mean),
    whole(max),
  ]);
  const measured = table([["projection", "edges", "mean degree", "highest"], ...rows]);
  return written
    ? `${measured}\n\nWrote ${counted(written.edges, "edge")} to ${written.file}`
    : measured;
}
