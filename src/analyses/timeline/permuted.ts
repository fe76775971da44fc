// What the periods show once the dates are permuted.
import { degreeHistograms, pooled } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { byKind, KINDS, PROJECTIONS } from "../../hypergraph/kinds.ts";
import { mean } from "../../inference/chance-level.ts";
import { ksBetween } from "../../inference/ks-distance.ts";
import { measureComponents } from "../../measure/components.ts";
import { measureProjection } from "../../measure/projection.ts";
import type { PruneRule, VariantName } from "../../prune/rules.ts";
import { shuffleOf } from "../../random/configuration.ts";
import { type Random, randomStream } from "../../random/random.ts";
import { affordable } from "../../tasks/batches.ts";
import { dealPosts } from "./deal.ts";
import type { Figures } from "./periods.ts";
import { postStarts } from "./posts.ts";
import { type PeriodGraphs, sharesOf, splitByPeriod } from "./split.ts";
import { vocabularyOf } from "./vocabulary.ts";

/** The shuffles that stand for chance in one period hold about this many taggings. */
const TAGGINGS_IN_SHUFFLES = 20_000;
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
  { from, count, ...permuting }: Permuting & { from: number; count: number },
): Figures[][] {
  const starts = postStarts(graph);
  return Array.from({ length: count }, (_, i) => {
    const random = randomStream(permuting.seed, from + i);
    const { periodOf, periods } = permute(graph, starts, permuting, random);
    const vocabulary = vocabularyOf(graph, periodOf, permuting.sizes.length);
    return Array.from(periods, (graphs, period) => ({
      ...sharesOf(graphs, measureComponents(graphs.raw.graph, KINDS)),
      ...vocabulary[period],
    }));
  });
}

/** One variant's distance from chance in each period of one permutation, or null where not `wanted`. */
export function permutedDistances(
  graph: Hypergraph,
  params: Permuting & { permutation: number; variant: VariantName; wanted: boolean[] },
): (number | null)[] {
  const random = randomStream(params.seed, params.permutation);
  const { periods } = permute(graph, postStarts(graph), params, random);
  return Array.from(periods, ({ raw, pruned }, period) =>
    params.wanted[period]
      ? distanceFromShuffles(params.variant === "raw" ? raw.graph : pruned, random)
      : null,
  );
}

function permute(
  graph: Hypergraph,
  starts: Int32Array,
  { sizes, rule }: Permuting,
  random: Random,
): { periodOf: Int32Array; periods: Iterable<PeriodGraphs> } {
  const periodOf = dealPosts(starts, sizes, random);
  // Pruning chooses by the hashes of keys, which a task lacks. Drawn ones are as good, and they
  // make the permutations vary by that choice as the data does.
  const origin = byKind((kind) => new Int32Array(graph.counts[kind]));
  const keyHashes = byKind((kind) =>
    new Int32Array(2 * graph.counts[kind]).map(() => random.unit() * 2 ** 32),
  );
  const whole = { graph, origin, keyHashes };
  return { periodOf, periods: splitByPeriod(whole, periodOf, sizes.length, { rule, seed: 0 }) };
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
