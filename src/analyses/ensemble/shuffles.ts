import { randomStream, seededRandom } from "../../base/random.ts";
import type { Cdf } from "../../hypergraph/cdf.ts";
import { cumulate } from "../../hypergraph/cdf.ts";
import type { Histogram } from "../../hypergraph/degrees.ts";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type Kind, projectionName, projectionsOnto } from "../../hypergraph/kinds.ts";
import { ksDistance, largestGap, observedCurve, stepCurve } from "../../judge/ks-distance.ts";
import { type MeasuredComponents, measureComponents } from "../../measure/components/components.ts";
import { measureProjection } from "../../measure/projection/projection.ts";
import type { NullName } from "../../nulls/all.ts";
import { kindSetsUnder, projectionsUnder } from "../../nulls/all.ts";
import type { Effort } from "../../predict/finite-size.ts";
import { predictFiniteSize } from "../../predict/finite-size.ts";
import { predictProjection } from "../../predict/projection.ts";
import type { PruneRule } from "../../prune/rules.ts";
import { drawOf } from "../chance/draw.ts";

/** Some of a seed's shuffles, by number. A shuffle is the same in whichever range it is made. */
export interface ShuffleRange {
  null: NullName;
  /** Each shuffle is pruned by this rule, if there is one. */
  rule?: PruneRule;
  seed: number;
  from: number;
  count: number;
}

/** The little that is kept of one shuffle's projection. */
export interface ShuffledProjection {
  toFiniteSize: number;
  toTheory: number;
  toNull?: number;
  /** The degree at each of `BAND_SHARES`. */
  quantiles: number[];
}

export const BAND_SHARES = Array.from({ length: 50 }, (_, i) => (2 * i + 1) / 100);

function eachShuffle<T>(
  raw: Hypergraph,
  range: ShuffleRange,
  measure: (shuffle: Hypergraph) => T,
): T[] {
  return Array.from({ length: range.count }, (_, i) =>
    measure(drawOf(raw, range.null, range.rule, randomStream(range.seed, range.from + i)).graph),
  );
}

export function distanceToNull(histogram: Histogram, reference: Cdf): number {
  return largestGap(observedCurve(histogram), stepCurve(reference)).distance;
}

/**
 * For each shuffle, the projections onto a kind that its null model serves. They are held against the
 * predictions from the shuffle's degrees, and against `references` in the same order, if there are any.
 */
export function projectShuffles(
  raw: Hypergraph,
  onto: Kind,
  range: ShuffleRange,
  references?: Cdf[],
): ShuffledProjection[][] {
  const specs = projectionsUnder(range.null).filter((spec) => spec.onto === onto);
  const predict = (graph: Hypergraph, effort: Effort) => {
    const degrees = degreeHistograms(graph);
    const finiteSizes = predictFiniteSize(degrees, onto, seededRandom(range.seed), effort);
    return specs.map((spec) => ({
      finiteSize:
        finiteSizes[projectionsOnto(onto).map(projectionName).indexOf(projectionName(spec))],
      theory: predictProjection(degrees, spec),
    }));
  };
  // All shuffles have the degrees of the raw data, until pruning leaves each with its own.
  const shared = range.rule === undefined ? predict(raw, "full") : undefined;
  return eachShuffle(raw, range, (shuffle) =>
    (shared ?? predict(shuffle, "quick")).map(({ finiteSize, theory }, index) => {
      const { histogram, max } = measureProjection(shuffle, specs[index]);
      const cdf = cumulate(histogram);
      return {
        toFiniteSize: ksDistance(histogram, finiteSize),
        toTheory: ksDistance(histogram, theory),
        ...(references && { toNull: distanceToNull(histogram, references[index]) }),
        quantiles: BAND_SHARES.map(
          (share) => cdf.find(([, atMost]) => atMost >= share)?.[0] ?? max,
        ),
      };
    }),
  );
}

/** For each shuffle, the vertices in the largest component over each of `kindSetsUnder`. */
export function largestInShuffles(raw: Hypergraph, range: ShuffleRange): number[][] {
  return eachShuffle(raw, range, (shuffle) =>
    kindSetsUnder(range.null).map((kinds) => verticesInLargest(measureComponents(shuffle, kinds))),
  );
}

export function verticesInLargest({ largest }: MeasuredComponents): number {
  return Object.values(largest).reduce((sum, vertices) => sum + vertices);
}
