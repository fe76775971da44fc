import { type Command, Option } from "commander";
import { InputError } from "../../errors.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import type { MeasuredProjections } from "../../pipeline/stages/project.ts";
import { amount, whole } from "../../text/wording.ts";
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
    .addHelpText(
      "after",
      examples("project tags.db --onto resource --via user,tag", "project tags.db --all --json"),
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

function describe({ projections }: MeasuredProjections): string {
  const rows = projections.map(({ observed: { edges, mean, max }, ...spec }) => [
    projectionName(spec),
    whole(edges),
    amount(mean),
    whole(max),
  ]);
  return table([["projection", "edges", "mean degree", "highest"], ...rows]);
}
