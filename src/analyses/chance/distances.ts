import { seededRandom } from "../../base/random.ts";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { KINDS, projectionsOnto } from "../../hypergraph/kinds.ts";
import { ksDistance } from "../../judge/statistics/ks-distance.ts";
import { type Effort, predictFiniteSize } from "../../predict/finite-size.ts";
import { histogramIn, type Limits } from "./vertex-sample.ts";

/**
 * The KS distance of each of the nine projections to its finite-size prediction. With limits, the
 * hypergraph must be `inKeyOrder`.
 */
export function distancesIn(
  graph: Hypergraph,
  { seed, effort, ...limits }: { seed: number; effort: Effort } & Limits,
): number[] {
  const degrees = degreeHistograms(graph);
  return KINDS.flatMap((onto) => {
    const random = seededRandom(seed);
    const predicted = predictFiniteSize(degrees, onto, random, effort);
    return projectionsOnto(onto).map((spec, index) =>
      ksDistance(histogramIn(graph, spec, limits, random), predicted[index]),
    );
  });
}
