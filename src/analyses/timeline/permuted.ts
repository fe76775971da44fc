// What the periods show once the dates are permuted.

import { type Random, randomStream } from "../../base/random.ts";
import { degreeHistograms, pooled } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { KINDS, PROJECTIONS } from "../../hypergraph/kinds.ts";
import { mean } from "../../judge/chance-level.ts";
import { ksBetween } from "../../judge/ks-distance.ts";
import { measureComponents } from "../../measure/components/components.ts";
import { measureProjection } from "../../measure/projection/projection.ts";
import { shuffleOf } from "../../nulls/synthetic/configuration.ts";
import type { PruneRule, VariantName } from "../../prune/rules.ts";
import { affordable } from "../../tasks/batches.ts";
import { prunedDraw } from "../chance/draw.ts";
import { dealPosts } from "./deal.ts";
import type { Figures } from "./periods.ts";
import { postStarts } from "./posts.ts";
import { prunedCount, randomPreference } from "./pruned-count.ts";
import { sharesOf, splitByPeriod } from "./split.ts";
import { vocabularyOf } from "./vocabulary.ts";

/** The shuffles that stand for chance in one period hold about this many taggings. */
const TAGGINGS_IN_SHUFFLES = 10_000;
const MOST_SHUFFLES = 4;

export interface Permuting {
  /** The taggings of each period. */
  sizes: number[];
  rule: PruneRule;
  seed: number;
}

/** The figures of each period, in some of a seed's permutations. `graph` is from `postsOf`. */
export function permutedFigures(
  graph: Hypergraph,
  { sizes, rule, seed, from, count }: Permuting & { from: number; count: number },
): Figures[][] {
  const starts = postStarts(graph);
  return Array.from({ length: count }, (_, i) => {
    const random = randomStream(seed, from + i);
    const periodOf = dealPosts(starts, sizes, random);
    const vocabulary = vocabularyOf(graph, periodOf, sizes.length);
    // Pruning chooses by the hashes of keys, which a task lacks. New choices in each permutation
    // make them vary for that reason too, as the data does.
    const preference = randomPreference(random.below(2 ** 32));
    return Array.from(splitByPeriod(graph, periodOf, sizes.length), (part, period) => {
      const kept = prunedCount(part.graph, rule, (user, tag) =>
        preference(part.origin.user[user], part.origin.tag[tag]),
      );
      const shares = sharesOf(part.graph, kept, measureComponents(part.graph, KINDS));
      return { ...shares, ...vocabulary[period] };
    });
  });
}

/** One variant's distance from chance in each period of one permutation, or null where not `wanted`. */
export function permutedDistances(
  graph: Hypergraph,
  params: Permuting & { permutation: number; variant: VariantName; wanted: boolean[] },
): (number | null)[] {
  const { sizes, rule, variant, wanted } = params;
  const random = randomStream(params.seed, params.permutation);
  const periodOf = dealPosts(postStarts(graph), sizes, random);
  return Array.from(splitByPeriod(graph, periodOf, sizes.length), (part, period) => {
    if (!wanted[period]) return null;
    const measured = variant === "raw" ? part.graph : prunedDraw(part.graph, rule, random);
    return distanceFromShuffles(measured, random);
  });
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
