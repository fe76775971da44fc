// What the periods show once the dates are permuted.

import type { Random } from "../../base/random.ts";
import { degreeHistograms, pooled } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { KINDS, PROJECTIONS } from "../../hypergraph/kinds.ts";
import { ksBetween } from "../../judge/statistics/ks-distance.ts";
import { mean } from "../../judge/statistics/summary.ts";
import { measureComponents } from "../../measure/components/components.ts";
import { measureProjection } from "../../measure/projection/projection.ts";
import type { Randomness } from "../../nulls/draws.ts";
import { measureEachDraw } from "../../nulls/draws.ts";
import { shuffleOf } from "../../nulls/synthetic/configuration.ts";
import { pruneAtRandom } from "../../prune/at-random.ts";
import type { PruneRule, VariantName } from "../../prune/rules.ts";
import { affordable } from "../../tasks/batches.ts";
import { unpackIntegers } from "../../tasks/packed.ts";
import { dealByVolume } from "./deal.ts";
import type { Figures } from "./periods.ts";
import { prunedCount, randomPreference } from "./pruned-count.ts";
import { sittingsOf } from "./sittings.ts";
import { sharesOf, splitByPeriod } from "./split.ts";
import { vocabularyOf } from "./vocabulary.ts";

/** The shuffles that stand for chance in one period hold about this many taggings. */
const TAGGINGS_IN_SHUFFLES = 10_000;
const MOST_SHUFFLES = 4;

export interface Permuting {
  /** The taggings of each period. */
  sizes: number[];
  /** The packed `days` of `postsOf`. Without them, each post is dealt alone. */
  days?: string;
  rule: PruneRule;
  seed: number;
}

/** Visits some of a seed's permutations, each as the period of every tagging. `graph` is from `postsOf`. */
function measureEachPermutation<Measured>(
  graph: Hypergraph,
  { sizes, days, seed, from, count }: Permuting & { from: number; count: number },
  measure: (periodOf: Int32Array, randomness: Randomness) => Measured,
): Measured[] {
  const { ofRow, taggings } = sittingsOf(graph, days ? unpackIntegers(days) : undefined);
  const draw = (_: Hypergraph, random: Random): Int32Array => {
    const dealt = dealByVolume(taggings, sizes, random);
    const periodOf = new Int32Array(ofRow.length);
    for (let row = 0; row < ofRow.length; row++) periodOf[row] = dealt[ofRow[row]];
    return periodOf;
  };
  return measureEachDraw(
    { stream: 0, draw },
    graph,
    { series: "shuffles", seed, from, count },
    measure,
  );
}

/** The figures of each period, in some of a seed's permutations. */
export function permutedFigures(
  graph: Hypergraph,
  params: Permuting & { from: number; count: number },
): (Figures & { users: number })[][] {
  const { sizes, rule } = params;
  return measureEachPermutation(graph, params, (periodOf, { random }) => {
    const vocabulary = vocabularyOf(graph, periodOf, sizes.length);
    // Pruning chooses by the hashes of keys, which a task lacks. New choices in each permutation
    // make them vary for that reason too, as the data does.
    const preference = randomPreference(random.below(2 ** 32));
    return Array.from(splitByPeriod(graph, periodOf, sizes.length), (part, period) => {
      const kept = prunedCount(part.graph, rule, (user, tag) =>
        preference(part.origin.user[user], part.origin.tag[tag]),
      );
      const shares = sharesOf(part.graph, kept, measureComponents(part.graph, KINDS));
      return { ...shares, ...vocabulary[period], users: part.graph.counts.user };
    });
  });
}

/** One variant's distance from chance in each period of one permutation, or null where not `wanted`. */
export function permutedDistances(
  graph: Hypergraph,
  params: Permuting & { permutation: number; variant: VariantName; wanted: boolean[] },
): (number | null)[] {
  const { sizes, rule, variant, wanted } = params;
  const range = { ...params, from: params.permutation, count: 1 };
  return measureEachPermutation(graph, range, (periodOf, { random }) =>
    Array.from(splitByPeriod(graph, periodOf, sizes.length), (part, period) => {
      if (!wanted[period]) return null;
      const measured = variant === "raw" ? part.graph : pruneAtRandom(part.graph, rule, random);
      return distanceFromShuffles(measured, random);
    }),
  )[0];
}

/**
 * The mean KS distance of the nine projections from chance. A few shuffles stand in for the
 * finite-size prediction, which costs many times as much on a small period.
 */
function distanceFromShuffles(graph: Hypergraph, random: Random): number {
  const length = affordable(TAGGINGS_IN_SHUFFLES, graph.counts.taggings, MOST_SHUFFLES);
  const shuffles = Array.from({ length }, () => shuffleOf(degreeHistograms(graph), random));
  return mean(
    PROJECTIONS.map((spec) => {
      const [own, ...others] = [graph, ...shuffles].map(
        (each) => measureProjection(each, spec).histogram,
      );
      return ksBetween(own, pooled(others));
    }),
  );
}
