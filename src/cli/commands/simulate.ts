import type { Command } from "commander";
import { NEAR_THRESHOLD, thresholdSentence } from "../../compare/percolation.ts";
import { describeCounts } from "../../hypergraph/hypergraph.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { pairName } from "../../hypergraph/pairs.ts";
import { removalName } from "../../hypergraph/removal.ts";
import type { SimulationResult } from "../../pipeline/stages/simulate.ts";
import { capitalised, counted } from "../../text/wording.ts";
import { presentAnalysis } from "../analysing.ts";
import {
  addDistributionFlags,
  addSizeFlags,
  STORE_OR_DISTRIBUTIONS,
  splitSource,
} from "../distribution-flags.ts";
import { examples } from "../examples.ts";
import { addFlags, addProjectionFlags, addViewFlags, number } from "../flags.ts";
import { blocks, paragraph, table } from "../layout.ts";

export function define(command: Command): void {
  command
    .description(
      "Draw random folksonomies, and hold their projections and percolation against the paper's theory. The first example is the paper's figure.",
    )
    .argument("[store]", STORE_OR_DISTRIBUTIONS)
    .option("--networks <n>", "how many to draw (default: 10)", number)
    .option("--out <dir>", "a folder for the figures, as SVG and CSV");
  addFlags(addProjectionFlags(command), "variant", "seedOnce", "threads", "queue", "wait", "json");
  addSizeFlags(addDistributionFlags(command)).optionsGroup(
    "Percolation (default: resources, by each rule):",
  );
  addViewFlags(addFlags(command, "remove", "keep", "removalRule", "order"))
    .addHelpText(
      "after",
      examples(
        "simulate --poisson resource=3,tag=10,user=6 --vertices resource=100000,tag=30000,user=50000 \\\n    --networks 100 --onto resource --via user,tag --out paper",
        "simulate tags.db --variant pruned --remove tag --order highest",
      ),
    )
    .action(async (store: string | undefined, flags) => {
      const [source, options] = splitSource(store, flags);
      const { simulate } = await import("../../pipeline/stages/simulate.ts");
      await presentAnalysis(simulate, source, options, describe);
    });
}

function describe({
  counts,
  networks,
  projections,
  pairs,
  percolation,
  figures,
}: SimulationResult): string {
  const distributions = [
    ...projections.map((projection) => ({ name: projectionName(projection), ...projection })),
    ...pairs.flatMap((pair) =>
      pair.sides.map((side) => ({ name: `${pairName(pair)}: ${side.kind}s`, ...side })),
    ),
  ];
  const rows = distributions.map(({ name, observed, theory, ks }) => [
    name,
    observed.mean.toFixed(2),
    theory.mean.toFixed(2),
    ks.observedTheory.toFixed(4),
  ]);
  const curves = percolation.map((each) => {
    const away = each.threshold === null ? "" : `, more than ${NEAR_THRESHOLD} from the threshold`;
    const gap = `Simulation is within ${each.gap.toFixed(4)} of theory${away}.`;
    return `${capitalised(removalName(each))}, by the ${each.rule} rule\n${paragraph(`${thresholdSentence(each)} ${gap}`)}`;
  });
  return blocks(
    `${counted(networks, "network")}, each with ${describeCounts(counts)}`,
    table([["projection", "mean degree", "theory", "KS"], ...rows]),
    ...curves,
    figures?.map((file) => `Figure: ${file}`).join("\n"),
  );
}
