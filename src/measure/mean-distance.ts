import type { Adjacency } from "../hypergraph/adjacency.ts";
import type { Random } from "../random/random.ts";
import { type Estimate, marginOf, sumOf } from "./estimate.ts";

/** One search serves this many sources, each with a bit of a word. */
const WORD = 32;

/** A small hypergraph gets more sources, until they times its taggings come to this. */
const FEWEST_STEPS = 2 ** 22;
const FEWEST_SOURCES = 2 * WORD;

export function distanceSources(taggings: number): number {
  return Math.max(FEWEST_SOURCES, WORD * Math.floor(FEWEST_STEPS / taggings / WORD));
}

/**
 * The mean number of steps between two vertices, over the pairs that a path joins. A step follows
 * a link of any of `links`. With more vertices than `sources`, an even number, the mean is
 * estimated from searches that start at that many of them.
 */
export function meanDistance(links: Adjacency[], sources: number, random: Random): Estimate {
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
function reachOf(links: Adjacency[]): Float64Array {
  const count = links[0].starts.length - 1;
  const reach = new Float64Array(count);
  const isSeen = new Uint8Array(count);
  const queue = new Int32Array(count);
  for (let root = 0; root < count; root++) {
    if (isSeen[root]) continue;
    isSeen[root] = 1;
    queue[0] = root;
    let size = 1;
    for (let done = 0; done < size; done++) {
      for (const { starts, items } of links) {
        for (let at = starts[queue[done]], end = starts[queue[done] + 1]; at < end; at++) {
          if (isSeen[items[at]]) continue;
          isSeen[items[at]] = 1;
          queue[size++] = items[at];
        }
      }
    }
    for (let i = 0; i < size; i++) reach[queue[i]] = size - 1;
  }
  return reach;
}

/** For each source, the sum of its distances to all that it reaches. */
function distanceSums(links: Adjacency[], sources: Int32Array): Float64Array {
  const sums = new Float64Array(sources.length);
  for (let from = 0; from < sources.length; from += WORD) {
    search(links, sources.subarray(from, from + WORD), sums.subarray(from));
  }
  return sums;
}

/** A breadth-first search from up to `WORD` sources at once. Bit i of a word stands for source i. */
function search(links: Adjacency[], sources: Int32Array, sums: Float64Array): void {
  const count = links[0].starts.length - 1;
  // For each vertex, the sources that have reached it, and those that step onto it now.
  const seen = new Int32Array(count);
  const arriving = new Int32Array(count);
  const touched = new Int32Array(count + 1);
  // The vertices that some source has just reached for the first time, each with those sources.
  const front = new Int32Array(count);
  const frontBits = new Int32Array(count);
  // Distances are added up for each value of each of a word's four bytes, which spares a loop over bits.
  const byByte = new Float64Array(4 * 256);
  let touchedCount = 0;
  for (const [i, source] of sources.entries()) {
    if (arriving[source] === 0) touched[touchedCount++] = source;
    arriving[source] |= 1 << i;
  }
  for (let distance = 0; touchedCount > 0; distance++) {
    let size = 0;
    for (let i = 0; i < touchedCount; i++) {
      const vertex = touched[i];
      const bits = arriving[vertex] & ~seen[vertex];
      arriving[vertex] = 0;
      if (bits === 0) continue;
      seen[vertex] |= bits;
      front[size] = vertex;
      frontBits[size++] = bits;
      for (let byte = 0; byte < 4; byte++) {
        byByte[256 * byte + ((bits >>> (8 * byte)) & 255)] += distance;
      }
    }
    touchedCount = 0;
    for (const { starts, items } of links) {
      for (let i = 0; i < size; i++) {
        const bits = frontBits[i];
        for (let at = starts[front[i]], end = starts[front[i] + 1]; at < end; at++) {
          const partner = items[at];
          const before = arriving[partner];
          touched[touchedCount] = partner;
          touchedCount += +(before === 0);
          arriving[partner] = before | bits;
        }
      }
    }
  }
  for (let i = 0; i < sources.length; i++) {
    for (let value = 0; value < 256; value++) {
      if ((value >> (i & 7)) & 1) sums[i] += byByte[256 * (i >> 3) + value];
    }
  }
}
