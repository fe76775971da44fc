// The pairs of tags that share a resource, by which topics are tested.
import { quickShuffle, type Random } from "../../base/random.ts";
import { type Adjacency, distinctNeighbours, transpose } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { Tally } from "./tally.ts";

/** Each pair once. */
export interface TagPairs {
  first: Int32Array;
  second: Int32Array;
  weights: Float32Array;
}

/** The tags of a resource with more are dealt into lots of at most so many, which keeps the pairs linear. */
const LARGEST_LOT = 24;

/** Beyond about this many pairs, a random share of the lots stands for all. */
const MOST_PAIRS = 500_000;

/**
 * A resource with k tags gives each of its pairs 1/(k − 1), and a pair weighs the square root of its
 * sum, so that neither one resource nor one pair decides.
 */
export function tagPairs(graph: Hypergraph, random: Random): TagPairs {
  const lots = lotsOf(graph, random);
  const lotsOfTag = transpose(lots, graph.counts.tag);
  const tally = new Tally(graph.counts.tag);
  const [first, second, weights]: number[][] = [[], [], []];
  for (let tag = 0; tag < graph.counts.tag; tag++) {
    for (let place = lotsOfTag.starts[tag]; place < lotsOfTag.starts[tag + 1]; place++) {
      const from = lots.starts[lotsOfTag.items[place]];
      const to = lots.starts[lotsOfTag.items[place] + 1];
      for (let at = from; at < to; at++)
        if (lots.items[at] > tag) tally.add(lots.items[at], 1 / (to - from - 1));
    }
    for (let at = 0; at < tally.size; at++) {
      first.push(tag);
      second.push(tally.groups[at]);
      weights.push(Math.sqrt(tally.sums[tally.groups[at]]));
    }
    tally.clear();
  }
  return {
    first: Int32Array.from(first),
    second: Int32Array.from(second),
    weights: Float32Array.from(weights),
  };
}

function lotsOf({ columns, counts }: Hypergraph, random: Random): Adjacency {
  // Transposed, so that each resource's tags are in rising order whatever the order of rows.
  const { starts, items } = transpose(
    distinctNeighbours(columns.tag, counts.tag, columns.resource, counts.resource),
    counts.resource,
  );
  let pairs = 0;
  for (let resource = 0; resource < counts.resource; resource++) {
    const size = starts[resource + 1] - starts[resource];
    pairs += (size * (Math.min(size, LARGEST_LOT) - 1)) / 2;
  }
  const [ends, members]: number[][] = [[0], []];
  for (let resource = 0; resource < counts.resource; resource++) {
    const size = starts[resource + 1] - starts[resource];
    if (size < 2) continue;
    const lots = Math.ceil(size / LARGEST_LOT);
    if (lots > 1) quickShuffle(items.subarray(starts[resource], starts[resource + 1]), random);
    for (let lot = 0; lot < lots; lot++) {
      if (random.unit() * pairs > MOST_PAIRS) continue;
      for (let at = lot; at < size; at += lots) members.push(items[starts[resource] + at]);
      ends.push(members.length);
    }
  }
  return { starts: Int32Array.from(ends), items: Int32Array.from(members) };
}
