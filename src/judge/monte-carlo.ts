import type { Kind, ProjectionSpec } from "../hypergraph/kinds.ts";
import type { NullName } from "../nulls/all.ts";

/** A figure of the data beside the same figure of its shuffles. */
export interface MonteCarlo {
  observed: number;
  mean: number;
  /** At least 95% of the shuffles lie from `low` to `high`. */
  low: number;
  high: number;
  p: number;
}

export interface Ensemble {
  /** The null model that the shuffles are drawn from. */
  null: NullName;
  shuffles: number;
  /** Under `agreement`, this and `components` have only what lies between resources and tags. */
  projections: (ProjectionSpec & {
    /** One-sided: is the data further from the prediction than its shuffles are? */
    ks: {
      observedFiniteSize: MonteCarlo;
      observedTheory: MonteCarlo;
      /** Except under `degrees`: the distance to the null model itself, from other draws of it, pooled. */
      observedNull?: MonteCarlo;
    };
    /** Where at least 95% of the shuffles reach each share of the vertices. */
    band: [share: number, lowDegree: number, highDegree: number][];
  })[];
  /** The vertices in the largest component. Two-sided. */
  components: { kinds: Kind[]; largest: MonteCarlo }[];
}

/** p = (exceedances + 1) / (shuffles + 1), with ties as exceedances. Two sides double the smaller. */
export function monteCarlo(observed: number, shuffled: number[], sides: 1 | 2): MonteCarlo {
  const tail = (exceeds: (value: number) => boolean): number =>
    (shuffled.filter(exceeds).length + 1) / (shuffled.length + 1);
  const above = tail((value) => value >= observed);
  const p = sides === 1 ? above : Math.min(1, 2 * above, 2 * tail((value) => value <= observed));
  const [low, high] = middle(shuffled);
  const mean = shuffled.reduce((sum, value) => sum + value) / shuffled.length;
  return { observed, mean, low, high, p };
}

/** The range that holds at least 95% of the values. */
export function middle(values: number[]): [low: number, high: number] {
  const sorted = values.toSorted((a, b) => a - b);
  const outside = Math.floor(sorted.length / 40);
  return [sorted[outside], sorted[sorted.length - 1 - outside]];
}
