import { blocks, paragraph, table } from "../../base/text/layout.ts";
import { capitalised, counted } from "../../base/text/wording.ts";
import { describeCounts } from "../../hypergraph/hypergraph.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { removalName } from "../../hypergraph/removal.ts";
import { pairName } from "../../hypergraph/two-kinds.ts";
import { NEAR_THRESHOLD, thresholdSentence } from "../percolate/curves.ts";
import type { SimulationResult } from "./run.ts";

export function describe({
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
