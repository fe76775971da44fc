import type { Ensemble } from "../../inference/monte-carlo.ts";
import { middle, monteCarlo } from "../../inference/monte-carlo.ts";
import type { Variant } from "../../inference/variant.ts";
import { BAND_SHARES, type ShuffledProjection, verticesInLargest } from "./shuffles.ts";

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
