import type { Kind, ProjectionSpec } from "../hypergraph/kinds.ts";
import { BAND_SHARES, type ShuffledProjection, verticesInLargest } from "./shuffles.ts";
import type { Variant } from "./variant.ts";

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
  shuffles: number;
  projections: (ProjectionSpec & {
    /** One-sided: is the data further from the prediction than its shuffles are? */
    ks: { observedFiniteSize: MonteCarlo; observedTheory: MonteCarlo };
    /** Where at least 95% of the shuffles reach each share of the vertices. */
    band: [share: number, lowDegree: number, highDegree: number][];
  })[];
  /** The vertices in the largest component. Two-sided. */
  components: { kinds: Kind[]; largest: MonteCarlo }[];
}

/** `projections` and `largest` have an entry for each shuffle, in the order of the variant's lists. */
export function ensembleOf(
  variant: Variant,
  projections: ShuffledProjection[][],
  largest: number[][],
): Ensemble {
  return {
    shuffles: largest.length,
    projections: variant.projections.map(({ onto, via, ks }, index) => {
      const shuffles = projections.map((shuffle) => shuffle[index]);
      return {
        onto,
        via: [...via],
        ks: {
          observedFiniteSize: monteCarlo(
            ks.observedFiniteSize,
            shuffles.map(({ toFiniteSize }) => toFiniteSize),
            1,
          ),
          observedTheory: monteCarlo(
            ks.observedTheory,
            shuffles.map(({ toTheory }) => toTheory),
            1,
          ),
        },
        band: BAND_SHARES.map((share, i) => [
          share,
          ...middle(shuffles.map(({ quantiles }) => quantiles[i])),
        ]),
      };
    }),
    components: variant.components.map((set, index) => ({
      kinds: [...set.kinds],
      largest: monteCarlo(
        verticesInLargest(set),
        largest.map((shuffle) => shuffle[index]),
        2,
      ),
    })),
  };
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

function middle(values: number[]): [low: number, high: number] {
  const sorted = values.toSorted((a, b) => a - b);
  const outside = Math.floor(sorted.length / 40);
  return [sorted[outside], sorted[sorted.length - 1 - outside]];
}
