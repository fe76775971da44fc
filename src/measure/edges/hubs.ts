import type { Adjacency } from "../../hypergraph/adjacency.ts";

/** As many as one integer has bits. */
export const MOST_HUBS = 32;
/** `Hubs` has so many integers for each vertex. More would save no time. */
const MOST_WORDS = 4;

export function popcount(word: number): number {
  let x = (word - ((word >>> 1) & 0x55555555)) | 0;
  x = (x & 0x33333333) + ((x >>> 2) & 0x33333333);
  return Math.imul((x + (x >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The largest connectors, held as bits, so that the hubs of two vertices can be compared at once. */
export class Hubs {
  readonly #connectors: Adjacency;
  readonly #order: (a: number, b: number) => number;
  readonly #words: number;
  /** For each vertex some words, whose bit h says whether it is a member of connector h. */
  readonly #masks: Int32Array;
  readonly #ranked: Int32Array[] = [];
  /** The words of the chosen vertex that are not 0: the place of each, and its bits. */
  readonly #chosen: Int32Array;
  #chosenEnd = 0;

  /** `connectors` are largest first. */
  constructor(connectors: Adjacency, vertexCount: number, order: (a: number, b: number) => number) {
    const { starts, items } = connectors;
    const count = Math.min(MOST_WORDS * MOST_HUBS, starts.length - 1);
    const words = Math.ceil(count / 32);
    this.#connectors = connectors;
    this.#order = order;
    this.#words = words;
    this.#masks = new Int32Array(vertexCount * words);
    this.#chosen = new Int32Array(2 * words);
    for (let hub = 0; hub < count; hub++) {
      for (let at = starts[hub]; at < starts[hub + 1]; at++)
        this.#masks[items[at] * words + (hub >> 5)] |= 1 << hub;
    }
  }

  /** Makes this the vertex that others are compared with, and gives its number of hubs. */
  choose(vertex: number): number {
    this.#chosenEnd = 0;
    for (let word = 0; word < this.#words; word++) {
      const bits = this.#masks[vertex * this.#words + word];
      if (bits === 0) continue;
      this.#chosen[this.#chosenEnd++] = word;
      this.#chosen[this.#chosenEnd++] = bits;
    }
    return this.sharedWith(vertex);
  }

  /** The number of hubs that this vertex shares with the chosen one. */
  sharedWith(other: number): number {
    const chosen = this.#chosen;
    const masks = this.#masks;
    const first = other * this.#words;
    let count = 0;
    for (let at = 0; at < this.#chosenEnd; at += 2)
      count += popcount(masks[first + chosen[at]] & chosen[at + 1]);
    return count;
  }

  /** A hub's members, in the order that the constructor was given. */
  membersOf(hub: number): Int32Array {
    const { starts, items } = this.#connectors;
    this.#ranked[hub] ??= items.slice(starts[hub], starts[hub + 1]).sort(this.#order);
    return this.#ranked[hub];
  }
}
