// How well the division of one half foretells the pairs of tags in the other.
import { quickShuffle, type Random, randomStream } from "../../base/random.ts";
import { groupBy } from "../../hypergraph/adjacency.ts";
import type { Trial } from "./held-out.ts";
import { countOf, type Homes, NONE } from "./homes.ts";

/** The weight of one half's pairs of tags that lie within a group of the other half. */
export interface Score {
  observed: number;
  /** The part of it from pairs that have both tags in the topic. */
  own: number;
  /** The mean and standard deviation, where the groups are shuffled among the tags of each band. */
  expected: number;
  deviation: number;
}

export const SHUFFLES = 100;
const BANDS = 33;

/**
 * The score of the tags of each topic, as a mean over the trials. Half of a pair's weight is booked to
 * the topic of each of its tags. `homes` have seen everyone, so they only say where a pair is booked,
 * and never whether it counts. The trials are not independent, so the deviation is their mean too,
 * which is the most that it can be.
 */
export function scoresOf(trials: Trial[], homes: Homes, seed: number): Score[] {
  const random = randomStream(seed, 1);
  const count = countOf(homes);
  const ofTrials = trials.map((trial) => scoresIn(trial, homes, count, random));
  return Array.from({ length: count }, (_, topic) => {
    const mean = (field: keyof Score): number =>
      ofTrials.reduce((sum, scores) => sum + scores[topic][field], 0) / trials.length;
    return {
      observed: mean("observed"),
      own: mean("own"),
      expected: mean("expected"),
      deviation: mean("deviation"),
    };
  });
}

function scoresIn(trial: Trial, homes: Homes, count: number, random: Random): Score[] {
  const { first, second, weights } = trial.pairs;
  const topics = trial.origin.map((tag) => (homes[tag] === NONE ? count : homes[tag]));
  const weightsWithin = (groups: Int32Array): Float64Array => {
    const sums = new Float64Array(count + 1);
    for (let pair = 0; pair < weights.length; pair++) {
      if (groups[first[pair]] !== groups[second[pair]]) continue;
      sums[topics[first[pair]]] += weights[pair] / 2;
      sums[topics[second[pair]]] += weights[pair] / 2;
    }
    return sums;
  };
  const observed = weightsWithin(trial.groups);
  const own = new Float64Array(count + 1);
  for (let pair = 0; pair < weights.length; pair++) {
    const [one, other] = [first[pair], second[pair]];
    if (trial.groups[one] === trial.groups[other] && topics[one] === topics[other])
      own[topics[one]] += weights[pair];
  }

  const { starts, items: tags } = groupBy(trial.bands, BANDS);
  const dealt = tags.map((tag) => trial.groups[tag]);
  const shuffled = new Int32Array(tags.length);
  // Of the differences from the observed, so that shuffles that change nothing give exactly 0.
  const [sums, squares] = [new Float64Array(count), new Float64Array(count)];
  for (let round = 0; round < SHUFFLES; round++) {
    for (let band = 0; band < BANDS; band++)
      quickShuffle(dealt.subarray(starts[band], starts[band + 1]), random);
    for (let at = 0; at < tags.length; at++) shuffled[tags[at]] = dealt[at];
    const byChance = weightsWithin(shuffled);
    for (let topic = 0; topic < count; topic++) {
      sums[topic] += byChance[topic] - observed[topic];
      squares[topic] += (byChance[topic] - observed[topic]) ** 2;
    }
  }
  return Array.from(sums, (sum, topic) => ({
    observed: observed[topic],
    own: own[topic],
    expected: Math.max(0, observed[topic] + sum / SHUFFLES),
    deviation: Math.sqrt(Math.max(0, squares[topic] - sum ** 2 / SHUFFLES) / (SHUFFLES - 1)),
  }));
}
