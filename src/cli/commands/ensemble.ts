import type { Command } from "commander";
import type { Ensemble, MonteCarlo } from "../../compare/ensemble.ts";
import { kindSetName, projectionName } from "../../hypergraph/kinds.ts";
import { counted, small, whole } from "../../text/wording.ts";
import { presentAnalysis } from "../analysing.ts";
import { examples } from "../examples.ts";
import { addFlags, addViewFlags, number } from "../flags.ts";
import { blocks, paragraph, table } from "../layout.ts";

export function define(command: Command): void {
  command
    .description("p-values for the distances and the components, from exact shuffles")
    .argument("<store>")
    .option("--shuffles <n>", "how many to make (default: 99)", number);
  addViewFlags(addFlags(command, "variant", "seedOnce", "threads", "queue", "wait", "json"))
    .addHelpText(
      "after",
      examples("ensemble tags.db", "ensemble tags.db --variant pruned --shuffles 999"),
    )
    .action(async (store: string, flags) => {
      const { ensemble } = await import("../../pipeline/stages/ensemble.ts");
      await presentAnalysis(ensemble, store, flags, describe);
    });
}

function describe({ shuffles, projections, components }: Ensemble): string {
  const cells = (
    { observed, low, high, p }: MonteCarlo,
    format: (value: number) => string,
  ): string[] => [format(observed), `${format(low)} to ${format(high)}`, small(p)];
  const columns = ["data", "95% of shuffles", "p"];
  return blocks(
    table([
      ["KS distance to the finite-size prediction", ...columns],
      ...projections.map((each) => [
        projectionName(each),
        ...cells(each.ks.observedFiniteSize, (value) => value.toFixed(3)),
      ]),
    ]),
    table([
      ["vertices in the largest component", ...columns],
      ...components.map(({ kinds, largest }) => [kindSetName(kinds), ...cells(largest, whole)]),
    ]),
    paragraph(
      `With ${counted(shuffles, "shuffle")}, p is at least ${small(1 / (shuffles + 1))}, and twice that for the components, which are tested on both sides.`,
      "",
    ),
  );
}
