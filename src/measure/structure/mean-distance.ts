import type { Random } from "../../base/random.ts";
import type { Adjacency } from "../../hypergraph/adjacency.ts";
import { type Estimate, marginOf, sumOf } from "../estimate.ts";
import { Search, WORD } from "./search.ts";

/** A small hypergraph gets more sources, until they times its taggings come to this. */
const FEWEST_STEPS = 2 ** 22;
const FEWEST_SOURCES = 2 * WORD;

export function distanceSources(taggings: number): number {
  return Math.max(FEWEST_SOURCES, WORD * Math.floor(FEWEST_STEPS / taggings / WORD));
}

/**
 * The mean number of steps between two vertices, over the pairs that a path joins. A step follows
 * a link of any of the `lists`. With more vertices than `sources`, an even number, the mean is
 * estimated from searches that start at that many of them.
 */
export function meanDistance(lists: Adjacency[], sources: number, random: Random): Estimate {
  const links = merged(lists);
  const reach = reachOf(links);
  const pairs = sumOf(reach);
  if (pairs === 0) return { value: null };
  if (reach.length <= sources) {
    const all = new Int32Array(reach.length).map((_, vertex) => vertex);
    return { value: sumOf(distanceSums(links, all)) / pairs };
  }
  const drawn = drawSources(reach, sources / 2, random);
  const means = distanceSums(links, drawn).map((sum, i) => sum / reach[drawn[i]]);
  const differences = new Float64Array(sources / 2).map((_, i) => means[2 * i] - means[2 * i + 1]);
  return { value: sumOf(means) / sources, margin: marginOf(differences) / sources };
}

/**
 * Lays the vertices end to end, each as long as its reach, cuts them into equal stretches, and draws
 * two points from each. Vertices of like degree lie together, so the two have like distances.
 */
function drawSources(reach: Float64Array, stretches: number, random: Random): Int32Array {
  const length = sumOf(reach) / stretches;
  const drawn = new Int32Array(2 * stretches);
  for (let stretch = 0, vertex = 0, end = reach[0]; stretch < stretches; stretch++) {
    const shares = [random.unit(), random.unit()].sort((a, b) => a - b);
    for (const [i, share] of shares.entries()) {
      while (end <= (stretch + share) * length) end += reach[++vertex];
      drawn[2 * stretch + i] = vertex;
    }
  }
  return drawn;
}

/** For each vertex, the number of others in its component. */
function reachOf({ starts, items }: Adjacency): Float64Array {
  const count = starts.length - 1;
  const reach = new Float64Array(count);
  const isSeen = new Uint8Array(count);
  const queue = new Int32Array(count);
  // The hubs have the highest numbers, and a search from one soon leaves nothing to find.
  for (let root = count - 1, unseen = count; root >= 0; root--) {
    if (isSeen[root]) continue;
    isSeen[root] = 1;
    queue[0] = root;
    let size = 1;
    for (let done = 0; done < size && size < unseen; done++) {
      for (let at = starts[queue[done]], end = starts[queue[done] + 1]; at < end; at++) {
        if (isSeen[items[at]]) continue;
        isSeen[items[at]] = 1;
        queue[size++] = items[at];
      }
    }
    for (let i = 0; i < size; i++) reach[queue[i]] = size - 1;
    unseen -= size;
  }
  return reach;
}

/** Each vertex's partners in all the lists, as one list. */
function merged(links: Adjacency[]): Adjacency {
  const starts = new Int32Array(links[0].starts.length);
  const items = new Int32Array(links.reduce((sum, each) => sum + each.items.length, 0));
  for (let vertex = 0, size = 0; vertex < starts.length - 1; vertex++) {
    for (let i = 0; i < links.length; i++) {
      const from = links[i].items;
      for (let at = links[i].starts[vertex], end = links[i].starts[vertex + 1]; at < end; at++)
        items[size++] = from[at];
    }
    starts[vertex + 1] = size;
  }
  return { starts, items };
}

/** For each source, the sum of its distances to all that it reaches. */
function distanceSums(links: Adjacency, sources: Int32Array): Float64Array {
  const sums = new Float64Array(sources.length);
  const search = new Search(links);
  for (let from = 0; from < sources.length; from += WORD)
    sums.set(search.distanceSums(sources.subarray(from, from + WORD)), from);
  return sums;
}
