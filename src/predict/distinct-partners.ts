import { histogramOf, meanDegree } from "../hypergraph/degrees.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { KIND_SETS, PROJECTIONS } from "../hypergraph/kinds.ts";
import { partnerCounts } from "../hypergraph/partners.ts";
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
 * The result has all nine projections, which share the counting of partners.
 */
export function predictOnDistinctPartners(graph: Hypergraph): PredictedDistribution[] {
  const partnersOf = countPartners(graph);
  return PROJECTIONS.map(({ onto, via }) => {
    const partners = via.map((kind) => partnersOf[`${onto} ${kind}`]);
    const own = partners.map((each) => histogramOf(each));
    const inner = via.map((kind) =>
      GeneratingFunction.ofExcessDegrees(histogramOf(partnersOf[`${kind} ${onto}`])),
    );
    const compound =
      via.length === 1
        ? { outer: GeneratingFunction.ofDegrees(own[0]), inner }
        : { outer: new JointFunction(partners[0], partners[1]), inner };
    return {
      mean: inner.reduce((sum, excess, i) => sum + meanDegree(own[i]) * excess.mean, 0),
      cdf: compoundCdf(compound, exactCountFor(graph.counts[onto])),
    };
  });
}

/** Under "user tag", how many distinct tags each user has, and so on for any two kinds. */
function countPartners(graph: Hypergraph): Record<string, Int32Array> {
  const partnersOf: Record<string, Int32Array> = {};
  for (const [first, second] of KIND_SETS.filter((kinds) => kinds.length === 2)) {
    const [ofFirst, ofSecond] = partnerCounts(graph, first, second);
    partnersOf[`${first} ${second}`] = ofFirst;
    partnersOf[`${second} ${first}`] = ofSecond;
  }
  return partnersOf;
}
