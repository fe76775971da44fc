// Any network can be divided. This tries topics on people and resources that the division has not seen.
import { quickShuffle, type Random, randomStream } from "../../base/random.ts";
import { groupBy } from "../../hypergraph/adjacency.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import { type Hypergraph, type Renumbered, subgraph } from "../../hypergraph/hypergraph.ts";
import { divideOnce } from "./consensus.ts";
import { halvesOf } from "./halves.ts";
import { countOf, type Homes, NONE, noHomes } from "./homes.ts";
import { twoModeNetwork } from "./network.ts";
import { type TagPairs, tagPairs } from "./tag-pairs.ts";

/** The weight of one half's pairs of tags that lie within a topic of the other half. */
export interface Score {
  observed: number;
  /** The mean and standard deviation, where those topics are shuffled among about equally used tags. */
  expected: number;
  deviation: number;
}

/** One half, tried against the topics of the other. */
export interface Trial {
  all: Score;
  /** The part of that which falls to the tags of each topic of the whole folksonomy. */
  topics: Score[];
}

export const SHUFFLES = 100;

/**
 * The mean of two trials for each split into halves. The trials are not independent, so the deviation
 * is their mean too, which is the most that it can be. `homes` are the tags' topics in the whole folksonomy. They
 * have seen everyone, so they only say where a pair is booked, and never whether it counts.
 */
export function heldOutTrial(graph: Hypergraph, homes: Homes, splits: number, seed: number): Trial {
  const trials = Array.from({ length: splits }, (_, split) => {
    const random = randomStream(seed, 1 + split);
    const [one, other] = halvesOf(graph, random);
    return [trialOf(one, other, homes, random), trialOf(other, one, homes, random)];
  }).flat();
  return {
    all: meanScore(trials.map(({ all }) => all)),
    topics: trials[0].topics.map((_, topic) =>
      meanScore(trials.map(({ topics }) => topics[topic])),
    ),
  };
}

function meanScore(scores: Score[]): Score {
  const mean = (field: keyof Score): number =>
    scores.reduce((sum, score) => sum + score[field], 0) / scores.length;
  return { observed: mean("observed"), expected: mean("expected"), deviation: mean("deviation") };
}

function trialOf(seen: Renumbered, unseen: Renumbered, homes: Homes, random: Random): Trial {
  const groups = divideOnce(twoModeNetwork(seen.graph), random);
  const inSeen = noHomes(homes.length);
  for (const [place, tag] of seen.origin.tag.entries()) inSeen[tag] = place;

  // Only tags that both halves have can be tried. From here on they are numbered as in `known`.
  const isKnown = Uint8Array.from(unseen.graph.columns.tag, (tag) =>
    Number(inSeen[unseen.origin.tag[tag]] !== NONE),
  );
  const known = subgraph(unseen.graph, isKnown);
  const tags = known.origin.tag.map((tag) => unseen.origin.tag[tag]);
  const degrees = degreesOf(seen.graph, "tag");
  return scorePairs(
    tagPairs(known.graph, random),
    {
      groups: tags.map((tag) => groups[inSeen[tag]]),
      bands: tags.map((tag) => Math.clz32(degrees[inSeen[tag]])),
      topics: tags.map((tag) => homes[tag]),
    },
    countOf(homes),
    random,
  );
}

/** For each tag: its group in the half that was divided, its band of use there, and its topic in the whole. */
type Labels = Record<"groups" | "bands" | "topics", Int32Array>;

/** Half of a pair's weight is booked to the topic of each of its tags. */
export function scorePairs(
  { first, second, weights }: TagPairs,
  { groups, bands, topics }: Labels,
  topicCount: number,
  random: Random,
): Trial {
  // Cell 0 is for the tags with no topic, and the last is the sum of all.
  const sumsFor = (labels: Int32Array): Float64Array => {
    const sums = new Float64Array(topicCount + 2);
    for (let pair = 0; pair < weights.length; pair++) {
      if (labels[first[pair]] !== labels[second[pair]]) continue;
      sums[topics[first[pair]] + 1] += weights[pair] / 2;
      sums[topics[second[pair]] + 1] += weights[pair] / 2;
      sums[topicCount + 1] += weights[pair];
    }
    return sums;
  };
  const observed = sumsFor(groups);

  const { starts, items: tags } = groupBy(bands, 33);
  const dealt = tags.map((tag) => groups[tag]);
  const shuffled = new Int32Array(groups.length);
  // Of the differences from the observed, so that shuffles that change nothing give exactly 0.
  const [sums, squares] = [observed.map(() => 0), observed.map(() => 0)];
  for (let round = 0; round < SHUFFLES; round++) {
    for (let band = 0; band < 33; band++)
      quickShuffle(dealt.subarray(starts[band], starts[band + 1]), random);
    for (let at = 0; at < tags.length; at++) shuffled[tags[at]] = dealt[at];
    sumsFor(shuffled).forEach((sum, cell) => {
      sums[cell] += sum - observed[cell];
      squares[cell] += (sum - observed[cell]) ** 2;
    });
  }
  const scoreOf = (cell: number): Score => ({
    observed: observed[cell],
    expected: Math.max(0, observed[cell] + sums[cell] / SHUFFLES),
    deviation: Math.sqrt(Math.max(0, squares[cell] - sums[cell] ** 2 / SHUFFLES) / (SHUFFLES - 1)),
  });
  return {
    all: scoreOf(topicCount + 1),
    topics: Array.from({ length: topicCount }, (_, topic) => scoreOf(topic + 1)),
  };
}
