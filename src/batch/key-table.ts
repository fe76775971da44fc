import { HyperfolkError } from "../errors.ts";
import { mix32 } from "../hypergraph/hash.ts";
import { PackedKeys } from "./packed-keys.ts";

/** The cells of a slot. A key's signature comes first: see `sign`. */
const LOW = 0;
const HIGH = 1;
const NUMBER = 2;
const START = 3;
const CELLS = 4;

/** A place among more would not fit a signed 32-bit integer. */
const MOST_CELLS = 2 ** 31;

/** A key of up to this many bytes is its own signature. */
const SHORT = 7;

/**
 * Numbers distinct strings from 0, in order of first appearance. A `Map` stops at 16.7 million
 * entries and keeps each key on the heap; this keeps them packed, under an open-addressing index.
 */
export class KeyTable {
  readonly #keys = new PackedKeys();
  /** `NUMBER` holds the number + 1, and `START` the key's offset. */
  #slots = new Int32Array(32 * CELLS);
  readonly #single = new PackedKeys();
  readonly #signature = new Int32Array(2);

  get size(): number {
    return this.#keys.size;
  }

  /** The memory that the keys and their index take. */
  get bytes(): number {
    const { offsets, size } = this.#keys;
    return offsets[size] + offsets.byteLength + this.#slots.byteLength;
  }

  /** The key's number, which is new if the key is. */
  intern(key: string): number {
    return this.#intern(this.#listOf(key), 0, this.#signature);
  }

  /** As `intern` for each key in turn, but much faster for some hundreds in a large table. */
  internAll(list: PackedKeys, numbers: Int32Array): void {
    const signatures = new Int32Array(2 * list.size);
    for (let i = 0; i < list.size; i++) sign(list, i, signatures);
    this.#prefetch(signatures, numbers);
    for (let i = 0; i < list.size; i++) numbers[i] = this.#intern(list, i, signatures);
  }

  /** The key's number, or −1. */
  find(key: string): number {
    return this.#slots[this.#probe(this.#listOf(key), 0, this.#signature) + NUMBER] - 1;
  }

  key(id: number): string {
    return this.#keys.key(id);
  }

  #listOf(key: string): PackedKeys {
    this.#single.size = 0;
    this.#single.add(key);
    sign(this.#single, 0, this.#signature);
    return this.#single;
  }

  /**
   * Brings into the processor's cache what the look-ups will read. Each of them would wait for
   * memory in turn, whereas the reads within these loops overlap.
   */
  #prefetch(signatures: Int32Array, scratch: Int32Array): void {
    const slots = this.#slots;
    const { bytes } = this.#keys;
    const count = signatures.length / 2;
    for (let i = 0; i < count; i++) scratch[i] = home(slots, signatures, 2 * i);
    for (let i = 0; i < count; i++) scratch[i] = slots[scratch[i] + START];
    for (let i = 0; i < count; i++)
      if (signatures[2 * i + HIGH] < 0) scratch[i] = bytes[scratch[i] >>> 0];
  }

  #intern(list: PackedKeys, index: number, signatures: Int32Array): number {
    const slots = this.#slots;
    const slot = this.#probe(list, index, signatures);
    if (slots[slot + NUMBER] !== 0) return slots[slot + NUMBER] - 1;
    slots[slot + LOW] = signatures[2 * index + LOW];
    slots[slot + HIGH] = signatures[2 * index + HIGH];
    slots[slot + START] = this.#keys.offsets[this.size];
    this.#keys.addBytes(list.bytes, list.offsets[index], list.offsets[index + 1]);
    slots[slot + NUMBER] = this.size;
    if (2 * CELLS * this.size > slots.length) this.#rehash();
    return this.size - 1;
  }

  /** The slot that holds the key, or the free one where it belongs. */
  #probe(list: PackedKeys, index: number, signatures: Int32Array): number {
    const slots = this.#slots;
    const low = signatures[2 * index + LOW];
    const high = signatures[2 * index + HIGH];
    for (let slot = home(slots, signatures, 2 * index); ; slot = next(slots, slot)) {
      if (slots[slot + NUMBER] === 0) return slot;
      if (slots[slot + LOW] !== low || slots[slot + HIGH] !== high) continue;
      if (high >= 0 || list.isAt(index, this.#keys.bytes, slots[slot + START] >>> 0)) return slot;
    }
  }

  #rehash(): void {
    const old = this.#slots;
    if (old.length === MOST_CELLS) {
      throw new HyperfolkError(
        "One kind has more than 268 million distinct keys. Split the input, and ingest the parts one after another.",
      );
    }
    const slots = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += CELLS) {
      if (old[from + NUMBER] === 0) continue;
      let slot = home(slots, old, from);
      while (slots[slot + NUMBER] !== 0) slot = next(slots, slot);
      for (let cell = 0; cell < CELLS; cell++) slots[slot + cell] = old[from + cell];
    }
    this.#slots = slots;
  }
}

/**
 * Writes two integers for a key. Those of a short key are its bytes and its length, so it is found
 * without reading the stored ones. Those of a longer key are a hash, and its length negated.
 */
function sign({ bytes, offsets }: PackedKeys, index: number, signatures: Int32Array): void {
  const end = offsets[index + 1];
  const length = end - offsets[index];
  let low = 0;
  let high = 0;
  if (length <= SHORT) {
    for (let at = offsets[index]; at < end; at++) {
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | bytes[at];
    }
    high |= length << 24;
  } else {
    for (let at = offsets[index]; at < end; at++) low = Math.imul(low ^ bytes[at], 0x01000193);
    high = -length;
  }
  signatures[2 * index + LOW] = low;
  signatures[2 * index + HIGH] = high;
}

/** The first slot to try for the signature at `at`. */
function home(slots: Int32Array, cells: Int32Array, at: number): number {
  return mix32(cells[at + LOW] ^ Math.imul(cells[at + HIGH], 0x9e3779b1)) & (slots.length - CELLS);
}

function next(slots: Int32Array, slot: number): number {
  return (slot + CELLS) & (slots.length - CELLS);
}
