import type { Histogram } from "../hypergraph/degrees.ts";
import type { Counts } from "../hypergraph/hypergraph.ts";
import type { ByKind, Kind, ProjectionSpec } from "../hypergraph/kinds.ts";
import type { MeasuredComponents } from "../measure/components/components.ts";
import type { ObservedProjection } from "../measure/projection/projection.ts";
import type { PredictedComponents } from "../predict/giant-component.ts";
import type { PredictedDistribution } from "../predict/projection.ts";
import type { JudgedShare } from "./rules/component.ts";
import type { Judgement } from "./rules/projection.ts";
import { judge } from "./rules/projection.ts";
import { THRESHOLDS } from "./rules/thresholds.ts";
import { largestGap, observedCurve, predictedCurve } from "./statistics/ks-distance.ts";

interface Distributions extends ProjectionSpec {
  observed: ObservedProjection;
  /** The paper's formula. */
  theory: PredictedDistribution;
  finiteSize: PredictedDistribution;
}

/** Its verdict is on `ks.observedFiniteSize`. */
export interface Projection extends Distributions, Judgement {
  /** Kolmogorov–Smirnov distances. */
  ks: { observedTheory: number; observedFiniteSize: number; theoryFiniteSize: number };
  formulaApplies: boolean;
}

export interface Components extends MeasuredComponents, PredictedComponents {
  kinds: Kind[];
  /** In a report's raw variant: the share of these kinds' vertices in the largest, beside draws. */
  share?: JudgedShare;
}

/** All that is measured and predicted for the raw or the pruned folksonomy. */
export interface Variant {
  counts: Counts;
  degrees: ByKind<Histogram>;
  projections: Projection[];
  components: Components[];
  /** The number of draws that set the chance levels. With 0, a rule of thumb did. */
  draws: number;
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
  return {
    ...distributions,
    ks,
    ...judge(
      ks.observedFiniteSize,
      [],
      degrees,
      distributions,
      "raw",
      distributions.observed.sample?.band,
    ),
    formulaApplies: ks.theoryFiniteSize <= THRESHOLDS.formula,
  };
}

/** The share of a kind's vertices that lies in the largest component. */
export function largestShare(components: Components, counts: Counts, kind: Kind): number {
  return (components.largest[kind] ?? 0) / counts[kind];
}

/** The same for all the vertices of some kinds together. */
export function shareInLargest(
  { largest }: MeasuredComponents,
  counts: Counts,
  kinds: Kind[],
): number {
  const sum = (of: Partial<ByKind<number>>): number =>
    kinds.reduce((total, kind) => total + (of[kind] ?? 0), 0);
  return sum(largest) / sum(counts);
}
