import type { Command } from "commander";
import { KINDS, kindSetName, projectionName } from "../../hypergraph/kinds.ts";
import { pairName } from "../../hypergraph/pairs.ts";
import type { Prediction } from "../../pipeline/stages/predict.ts";
import { amount, percent, whole } from "../../text/wording.ts";
import type { PredictedDistribution } from "../../theory/projection.ts";
import { presentAnalysis } from "../analysing.ts";
import { describePercolation } from "../describe-percolation.ts";
import {
  addDistributionFlags,
  STORE_OR_DISTRIBUTIONS,
  splitSource,
} from "../distribution-flags.ts";
import { examples } from "../examples.ts";
import { addFlags, addProjectionFlags, addViewFlags } from "../flags.ts";
import { blocks, table } from "../layout.ts";

const QUANTILES = [0.5, 0.9, 0.99];

export function define(command: Command): void {
  command
    .description("the paper's theory alone, from a store's degrees or from distributions")
    .argument("[store]", STORE_OR_DISTRIBUTIONS);
  addFlags(addProjectionFlags(command), "variant", "seedOnce", "threads", "queue", "wait", "json");
  addDistributionFlags(command).optionsGroup("Percolation:");
  addViewFlags(addFlags(command, "remove", "keep", "removalRule", "order"))
    .addHelpText(
      "after",
      examples(
        "predict tags.db --onto tag --via user --json",
        "predict --poisson resource=3,tag=10,user=6 --remove resource --rule tagging",
        "predict --poisson resource=3 --power-law tag=2.1:1000,user=1.8:200",
      ),
    )
    .action(async (store: string | undefined, flags) => {
      const [source, options] = splitSource(store, flags);
      const { predict } = await import("../../pipeline/stages/predict.ts");
      await presentAnalysis(predict, source, options, describe);
    });
}

function describe({ projections, pairs = [], components, percolation }: Prediction): string {
  const row = (name: string, { mean, cdf }: PredictedDistribution): string[] => [
    name,
    amount(mean),
    ...QUANTILES.map((share) => whole(cdf.find(([, atMost]) => atMost >= share)?.[0] ?? 0)),
  ];
  const degrees = [
    ...projections.map((projection) => row(projectionName(projection), projection.theory)),
    ...pairs.flatMap((pair) =>
      pair.sides.map(({ kind, theory }) => row(`${pairName(pair)}: ${kind}s`, theory)),
    ),
  ];
  const giants = components.map(({ kinds, predicted, criterion: { sum, limit, giant } }) => [
    kindSetName(kinds),
    `${sum.toFixed(3)} ${giant ? "<" : "≥"} ${limit}`,
    ...KINDS.map((kind) => (predicted[kind] === undefined ? "" : percent(predicted[kind], 2))),
  ]);
  return blocks(
    table([["projection", "mean degree", "median", "90%", "99%"], ...degrees]),
    table([["giant component over", "Σ <k>/<k²>", ...KINDS.map((kind) => `${kind}s`)], ...giants]),
    percolation && describePercolation(percolation),
  );
}
