import type { Cdf } from "../../hypergraph/cdf.ts";
import type { Ensemble } from "../../judge/ensemble.ts";
import { monteCarlo } from "../../judge/statistics/monte-carlo.ts";
import { centralRange } from "../../judge/statistics/summary.ts";
import type { Variant } from "../../judge/variant.ts";
import type { NullName } from "../../nulls/all.ts";
import { serves } from "../../nulls/all.ts";
import {
  BAND_SHARES,
  distanceToNull,
  type ShuffledProjection,
  verticesInLargest,
} from "../chance/against-predictions.ts";

/**
 * `projections` and `largest` have an entry for each shuffle. Within those, and in `references`, the
 * order is that of the variant's lists, without what the null model does not serve.
 */
export function ensembleOf(
  variant: Variant,
  projections: ShuffledProjection[][],
  largest: number[][],
  name: NullName,
  references?: Cdf[],
): Ensemble {
  const served = variant.projections.filter(({ onto, via }) => serves(name, [onto, ...via]));
  return {
    null: name,
    shuffles: largest.length,
    projections: served.map(({ onto, via, ks, observed }, index) => {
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
          ...(references && {
            observedNull: monteCarlo(
              distanceToNull(observed.histogram, references[index]),
              shuffles.flatMap(({ toNull }) => toNull ?? []),
              1,
            ),
          }),
        },
        band: BAND_SHARES.map((share, i) => [
          share,
          ...centralRange(shuffles.map(({ quantiles }) => quantiles[i])),
        ]),
      };
    }),
    components: variant.components
      .filter(({ kinds }) => serves(name, kinds))
      .map((set, index) => ({
        kinds: [...set.kinds],
        largest: monteCarlo(
          verticesInLargest(set),
          largest.map((shuffle) => shuffle[index]),
          2,
        ),
      })),
  };
}
