import { distinctNeighbours } from "../hypergraph/adjacency.ts";
import { histogramOf, meanDegree } from "../hypergraph/degrees.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import type { Kind, ProjectionSpec } from "../hypergraph/kinds.ts";
import { GeneratingFunction } from "./generating-function.ts";
import { JointFunction } from "./joint-function.ts";
import { compoundCdf, exactCountFor, type PredictedDistribution } from "./projection.ts";

/**
 * The paper's formula with distinct partners in place of taggings, so that multiple tagging is kept.
 * Let x0 generate the number of distinct y that an x has, and y1 the number of other x that a y has,
 * when the y is reached from an x. The degree via y then has the generating function x0(y1(s)).
 * Via y and z it has Σ p(a, b) y1(s)^a z1(s)^b, where p(a, b) is the share of the x that have
 * a distinct y and b distinct z.
 *
 * Like `predictProjection`, it assumes an infinite network, and it has the same accuracy.
 */
export function predictOnDistinctPartners(
  graph: Hypergraph,
  { onto, via }: ProjectionSpec,
): PredictedDistribution {
  const partners = via.map((kind) => countPartners(graph, onto, kind));
  const own = partners.map(({ ofVertex }) => histogramOf(ofVertex));
  const inner = partners.map(({ ofConnector }) =>
    GeneratingFunction.ofExcessDegrees(histogramOf(ofConnector)),
  );
  const compound =
    via.length === 1
      ? { outer: GeneratingFunction.ofDegrees(own[0]), inner }
      : { outer: new JointFunction(partners[0].ofVertex, partners[1].ofVertex), inner };
  return {
    mean: inner.reduce((sum, excess, i) => sum + meanDegree(own[i]) * excess.mean, 0),
    cdf: compoundCdf(compound, exactCountFor(graph.counts[onto])),
  };
}

/** How many distinct connectors each vertex has, and how many distinct vertices each connector. */
function countPartners(
  { columns, counts }: Hypergraph,
  onto: Kind,
  via: Kind,
): { ofVertex: Int32Array; ofConnector: Int32Array } {
  const { starts, items } = distinctNeighbours(
    columns[onto],
    counts[onto],
    columns[via],
    counts[via],
  );
  const ofConnector = new Int32Array(counts[via]);
  for (let at = 0; at < items.length; at++) ofConnector[items[at]]++;
  return { ofVertex: starts.subarray(1).map((end, vertex) => end - starts[vertex]), ofConnector };
}
