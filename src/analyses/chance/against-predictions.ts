// What `ensemble` measures in each shuffle: how far its projections are from the predictions.

import { seededRandom } from "../../base/random.ts";
import { type Cdf, cumulate } from "../../hypergraph/cdf.ts";
import { degreeHistograms, type Histogram } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { KINDS, projectionsOnto } from "../../hypergraph/kinds.ts";
import {
  ksDistance,
  largestGap,
  observedCurve,
  stepCurve,
} from "../../judge/statistics/ks-distance.ts";
import { type MeasuredComponents, measureComponents } from "../../measure/components/components.ts";
import { measureProjection } from "../../measure/projection/projection.ts";
import { kindSetsUnder, type NullName, projectionsUnder, serves } from "../../nulls/all.ts";
import { type Effort, predictFiniteSize } from "../../predict/finite-size.ts";
import { type PredictedDistribution, predictProjection } from "../../predict/projection.ts";

/** The little that is kept of one shuffle's projection. */
export interface ShuffledProjection {
  toFiniteSize: number;
  toTheory: number;
  toNull?: number;
  /** The degree at each of `BAND_SHARES`. */
  quantiles: number[];
}

export const BAND_SHARES = Array.from({ length: 50 }, (_, i) => (2 * i + 1) / 100);

type Predictions = Record<"finiteSize" | "theory", PredictedDistribution>[];

/** From the degrees of a hypergraph, for each of `projectionsUnder` a null model. */
export function predictionsFor(
  graph: Hypergraph,
  name: NullName,
  seed: number,
  effort: Effort,
): Predictions {
  const degrees = degreeHistograms(graph);
  return KINDS.filter((onto) => serves(name, [onto])).flatMap((onto) => {
    const finiteSizes = predictFiniteSize(degrees, onto, seededRandom(seed), effort);
    return projectionsOnto(onto).flatMap((spec, index) =>
      serves(name, spec.via)
        ? { finiteSize: finiteSizes[index], theory: predictProjection(degrees, spec) }
        : [],
    );
  });
}

/** `predictions` and `references` follow `projectionsUnder`. `largest` counts vertices. */
export function againstPredictions(
  shuffle: Hypergraph,
  name: NullName,
  predictions: Predictions,
  references?: Cdf[],
): { projections: ShuffledProjection[]; largest: number[] } {
  const projections = projectionsUnder(name).map((spec, index) => {
    const { histogram, max } = measureProjection(shuffle, spec);
    const cdf = cumulate(histogram);
    return {
      toFiniteSize: ksDistance(histogram, predictions[index].finiteSize),
      toTheory: ksDistance(histogram, predictions[index].theory),
      ...(references && { toNull: distanceToNull(histogram, references[index]) }),
      quantiles: BAND_SHARES.map((share) => cdf.find(([, atMost]) => atMost >= share)?.[0] ?? max),
    };
  });
  const largest = kindSetsUnder(name).map((kinds) =>
    verticesInLargest(measureComponents(shuffle, kinds)),
  );
  return { projections, largest };
}

export function distanceToNull(histogram: Histogram, reference: Cdf): number {
  return largestGap(observedCurve(histogram), stepCurve(reference)).distance;
}

export function verticesInLargest({ largest }: MeasuredComponents): number {
  return Object.values(largest).reduce((sum, vertices) => sum + vertices);
}
