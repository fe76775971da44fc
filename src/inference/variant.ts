import type { Histogram } from "../hypergraph/degrees.ts";
import type { Counts } from "../hypergraph/hypergraph.ts";
import type { ByKind, Kind, ProjectionSpec } from "../hypergraph/kinds.ts";
import type { MeasuredComponents } from "../measure/components.ts";
import type { ObservedProjection } from "../measure/projection.ts";
import type { PredictedComponents } from "../theory/giant-component.ts";
import type { PredictedDistribution } from "../theory/projection.ts";
import { largestGap, observedCurve, predictedCurve } from "./ks-distance.ts";
import { chanceLevel, THRESHOLDS, type Verdict, verdictOf } from "./verdict.ts";

interface Distributions extends ProjectionSpec {
  observed: ObservedProjection;
  /** The paper's formula. */
  theory: PredictedDistribution;
  finiteSize: PredictedDistribution;
}

export interface Projection extends Distributions {
  /** Kolmogorov–Smirnov distances. */
  ks: { observedTheory: number; observedFiniteSize: number; theoryFiniteSize: number };
  /** The verdict is "departs" when `ks.observedFiniteSize` is above this. */
  chanceLevel: number;
  verdict: Verdict;
  formulaApplies: boolean;
}

export interface Components extends MeasuredComponents, PredictedComponents {
  kinds: Kind[];
}

/** All that is measured and predicted for the raw or the pruned folksonomy. */
export interface Variant {
  counts: Counts;
  degrees: ByKind<Histogram>;
  projections: Projection[];
  components: Components[];
}

export function compareProjection(
  distributions: Distributions,
  degrees: ByKind<Histogram>,
): Projection {
  const observed = observedCurve(distributions.observed.histogram);
  const theory = predictedCurve(distributions.theory.cdf);
  const finiteSize = predictedCurve(distributions.finiteSize.cdf);
  const ks = {
    observedTheory: largestGap(observed, theory).distance,
    observedFiniteSize: largestGap(observed, finiteSize).distance,
    theoryFiniteSize: largestGap(theory, finiteSize).distance,
  };
  const level = Math.min(
    1,
    chanceLevel(degrees, distributions) + (distributions.observed.sample?.band ?? 0),
  );
  return {
    ...distributions,
    ks,
    chanceLevel: level,
    verdict: verdictOf(ks.observedFiniteSize, level),
    formulaApplies: ks.theoryFiniteSize <= THRESHOLDS.formula,
  };
}

/** The share of a kind's vertices that lies in the largest component. */
export function largestShare(components: Components, counts: Counts, kind: Kind): number {
  return (components.largest[kind] ?? 0) / counts[kind];
}
