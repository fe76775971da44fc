import type { Adjacency } from "../../hypergraph/adjacency.ts";

/** One search serves this many sources, each with a bit of a word. */
export const WORD = 32;

/** Fetching along a link takes about this share of the time that passing on along one does. */
const COST_OF_FETCHING = 1 / 4;

/**
 * Breadth-first searches from up to `WORD` sources at once. Bit i of a word stands for source i.
 * The front is the vertices that some source has just reached. While it is small, it passes its bits
 * on. Once it is large, the vertices that still lack bits fetch them (Beamer et al. 2012).
 */
export class Search {
  /** Both ends must list each link. */
  readonly #links: Adjacency;
  /** For each vertex, the sources that have reached it, and those that step onto it now. */
  readonly #seen: Int32Array;
  readonly #arriving: Int32Array;
  /** The vertices that some source steps onto now. */
  readonly #touched: Int32Array;
  readonly #front: Int32Array;

  constructor(links: Adjacency) {
    const count = links.starts.length - 1;
    this.#links = links;
    this.#seen = new Int32Array(count);
    this.#arriving = new Int32Array(count);
    this.#touched = new Int32Array(count + 1);
    this.#front = new Int32Array(count);
  }

  /** For each source, the sum of its distances to all that it reaches. */
  distanceSums(sources: Int32Array): Float64Array {
    const { starts, items } = this.#links;
    const [seen, arriving, touched, front] = [
      this.#seen,
      this.#arriving,
      this.#touched,
      this.#front,
    ];
    // Distances are added up for each value of each of a word's four bytes, which spares a loop over bits.
    const byByte = new Float64Array(4 * 256);
    seen.fill(0);
    let touchedCount = 0;
    for (const [i, source] of sources.entries()) {
      if (arriving[source] === 0) touched[touchedCount++] = source;
      arriving[source] |= 1 << i;
    }
    for (let distance = 0; touchedCount > 0; distance++) {
      let size = 0;
      let linksOfFront = 0;
      // The sources whose search goes on.
      let active = 0;
      for (let i = 0; i < touchedCount; i++) {
        const vertex = touched[i];
        const bits = arriving[vertex] & ~seen[vertex];
        arriving[vertex] = 0;
        if (bits === 0) continue;
        seen[vertex] |= bits;
        active |= bits;
        front[size++] = vertex;
        linksOfFront += starts[vertex + 1] - starts[vertex];
        byByte[bits & 255] += distance;
        byByte[256 + ((bits >>> 8) & 255)] += distance;
        byByte[512 + ((bits >>> 16) & 255)] += distance;
        byByte[768 + (bits >>> 24)] += distance;
      }
      touchedCount =
        linksOfFront > COST_OF_FETCHING * items.length ? this.#fetch(active) : this.#passOn(size);
    }
    return new Float64Array(sources.length).map((_, i) => {
      let sum = 0;
      for (let value = 0; value < 256; value++)
        if ((value >> (i & 7)) & 1) sum += byByte[256 * (i >> 3) + value];
      return sum;
    });
  }

  /** Like `#fetch`, it gives the number of vertices touched. Old bits go along, and are then ignored. */
  #passOn(size: number): number {
    const { starts, items } = this.#links;
    const arriving = this.#arriving;
    const touched = this.#touched;
    let count = 0;
    for (let i = 0; i < size; i++) {
      const vertex = this.#front[i];
      const bits = this.#seen[vertex];
      for (let at = starts[vertex], end = starts[vertex + 1]; at < end; at++) {
        const partner = items[at];
        const before = arriving[partner];
        touched[count] = partner;
        count += +(before === 0);
        arriving[partner] = before | bits;
      }
    }
    return count;
  }

  #fetch(active: number): number {
    const { starts, items } = this.#links;
    const seen = this.#seen;
    let count = 0;
    for (let vertex = 0; vertex < seen.length; vertex++) {
      const lacking = active & ~seen[vertex];
      let still = lacking;
      // Hubs come last in a list, and are the first to have every bit.
      for (let at = starts[vertex + 1] - 1; still !== 0 && at >= starts[vertex]; at--)
        still &= ~seen[items[at]];
      if (still === lacking) continue;
      this.#arriving[vertex] = lacking & ~still;
      this.#touched[count++] = vertex;
    }
    return count;
  }
}
