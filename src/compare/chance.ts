import { degreeHistograms } from "../hypergraph/degrees.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { type Kind, projectionsOnto } from "../hypergraph/kinds.ts";
import { measureProjection } from "../measure/projection.ts";
import { seededRandom } from "../random/random.ts";
import { type Effort, predictFiniteSize } from "../theory/finite-size.ts";
import { ksDistance } from "./distance.ts";
import { chanceLevel, type Verdict, verdictOf } from "./verdict.ts";

/** `ks.observedFiniteSize` and `verdict` of a projection, without the distributions behind them. */
export interface FromChance {
  distance: number;
  verdict: Verdict;
}

/** For the three projections onto a kind, in the order of `projectionsOnto`. */
export function distancesFromChance(
  graph: Hypergraph,
  onto: Kind,
  seed: number,
  effort: Effort,
): FromChance[] {
  const degrees = degreeHistograms(graph);
  const predictions = predictFiniteSize(degrees, onto, seededRandom(seed), effort);
  return projectionsOnto(onto).map((spec, index) => {
    const distance = ksDistance(measureProjection(graph, spec).histogram, predictions[index]);
    return { distance, verdict: verdictOf(distance, chanceLevel(degrees, spec)) };
  });
}
