import { blocks, table } from "../../base/text/layout.ts";
import { amount, percent, whole } from "../../base/text/wording.ts";
import { KINDS, kindSetName, projectionName } from "../../hypergraph/kinds.ts";
import { pairName } from "../../hypergraph/two-kinds.ts";
import type { PredictedDistribution } from "../../predict/projection.ts";
import { describePercolation } from "../percolate/terminal.ts";
import type { Prediction } from "./run.ts";

const QUANTILES = [0.5, 0.9, 0.99];

export function describe({ projections, pairs = [], components, percolation }: Prediction): string {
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
