import type { Adjacency } from "../hypergraph/adjacency.ts";

/** Sparse bitsets, packed: set i is the (word index, bits) pairs from `starts[i]` to `starts[i + 1]`. */
export interface SparseBitsets {
  starts: Int32Array;
  words: Int32Array;
  bits: Int32Array;
}

/** Packs lists whose items are in rising order. */
export function sparseBitsets(lists: Adjacency): SparseBitsets {
  const starts = new Int32Array(lists.starts.length);
  const words = new Int32Array(lists.items.length);
  const bits = new Int32Array(lists.items.length);
  let size = 0;
  for (let set = 0; set < starts.length - 1; set++) {
    for (let at = lists.starts[set]; at < lists.starts[set + 1]; at++) {
      const word = lists.items[at] >>> 5;
      if (size === starts[set] || words[size - 1] !== word) words[size++] = word;
      bits[size - 1] |= 1 << (lists.items[at] & 31);
    }
    starts[set + 1] = size;
  }
  return { starts, words, bits };
}

function popcount(word: number): number {
  let x = (word - ((word >>> 1) & 0x55555555)) | 0;
  x = (x & 0x33333333) + ((x >>> 2) & 0x33333333);
  return Math.imul((x + (x >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The union of a stack of sets, with its size. Popping a set costs only what it added. */
export class UnionStack {
  readonly #sets: SparseBitsets;
  readonly #union: Int32Array;
  /** Each entry of the undo log added at least one element, so it never outgrows the universe. */
  readonly #undoWords: Int32Array;
  readonly #undoBits: Int32Array;
  readonly #undoLengthAt: Int32Array;
  readonly #sizeAt: Int32Array;
  #depth = 0;

  constructor(sets: SparseBitsets, universe: number) {
    this.#sets = sets;
    this.#union = new Int32Array((universe + 31) >>> 5);
    this.#undoWords = new Int32Array(universe + 1);
    this.#undoBits = new Int32Array(universe + 1);
    this.#undoLengthAt = new Int32Array(sets.starts.length);
    this.#sizeAt = new Int32Array(sets.starts.length);
  }

  get depth(): number {
    return this.#depth;
  }

  push(set: number): void {
    const { starts, words, bits } = this.#sets;
    const union = this.#union;
    const undoWords = this.#undoWords;
    const undoBits = this.#undoBits;
    let undoLength = this.#undoLengthAt[this.#depth];
    let size = this.#sizeAt[this.#depth];
    for (let at = starts[set], end = starts[set + 1]; at < end; at++) {
      const word = words[at];
      const before = union[word];
      const added = bits[at] & ~before;
      union[word] = before | added;
      size = (size + popcount(added)) | 0;
      // The entry is always written but counts only if it added something: a branch here would be
      // mispredicted about half of the time.
      undoWords[undoLength] = word;
      undoBits[undoLength] = before;
      undoLength = (undoLength + ((added | -added) >>> 31)) | 0;
    }
    this.#undoLengthAt[++this.#depth] = undoLength;
    this.#sizeAt[this.#depth] = size;
  }

  /** The size that the union would have after `push(set)`. */
  sizeWith(set: number): number {
    const { starts, words, bits } = this.#sets;
    const union = this.#union;
    let size = this.#sizeAt[this.#depth];
    for (let at = starts[set], end = starts[set + 1]; at < end; at++) {
      size = (size + popcount(bits[at] & ~union[words[at]])) | 0;
    }
    return size;
  }

  popTo(depth: number): void {
    const union = this.#union;
    const undoWords = this.#undoWords;
    const undoBits = this.#undoBits;
    const floor = this.#undoLengthAt[depth];
    for (let at = this.#undoLengthAt[this.#depth] - 1; at >= floor; at--) {
      union[undoWords[at]] = undoBits[at];
    }
    this.#depth = depth;
  }
}
