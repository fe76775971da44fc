import { HyperfolkError } from "../../base/errors.ts";
import { mix32 } from "../../base/hash.ts";
import { PackedKeys, type PackedParts } from "./packed-keys.ts";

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

export interface KeyTableParts {
  keys: PackedParts;
  slots: Int32Array;
}

/**
 * Numbers distinct strings from 0, in order of first appearance. A `Map` stops at 16.7 million
 * entries and keeps each key on the heap; this keeps them packed, under an open-addressing index.
 */
export class KeyTable {
  #keys = new PackedKeys();
  /** `NUMBER` holds the number + 1, and `START` the key's offset. */
  #slots: Int32Array = new Int32Array(32 * CELLS);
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

  /** All that the table holds, to be moved to another thread and back. */
  get parts(): KeyTableParts {
    return { keys: this.#keys, slots: this.#slots };
  }

  set parts({ keys, slots }: KeyTableParts) {
    this.#keys = new PackedKeys(keys);
    this.#slots = slots;
  }

  /** The key's number, which is new if the key is. */
  intern(key: string): number {
    return this.#intern(this.#listOf(key), 0, this.#signature[LOW], this.#signature[HIGH]);
  }

  /**
   * Fills `numbers` as `intern` would, for the keys of the list from `first` on. That is much faster
   * for some hundreds in a large table.
   */
  internAll(list: PackedKeys, first: number, numbers: Int32Array): void {
    const signatures = new Int32Array(2 * numbers.length);
    for (let i = 0; i < numbers.length; i++) sign(list, first + i, signatures, 2 * i);
    this.#prefetch(signatures, numbers);
    for (let i = 0; i < numbers.length; i++)
      numbers[i] = this.#intern(list, first + i, signatures[2 * i + LOW], signatures[2 * i + HIGH]);
  }

  /** The key's number, or −1. */
  find(key: string): number {
    const slot = this.#probe(this.#listOf(key), 0, this.#signature[LOW], this.#signature[HIGH]);
    return this.#slots[slot + NUMBER] - 1;
  }

  key(id: number): string {
    return this.#keys.key(id);
  }

  /** Whether the key has nothing but the digits 0 to 9. It makes no string. */
  isDigits(id: number): boolean {
    const { bytes, offsets } = this.#keys;
    for (let at = offsets[id]; at < offsets[id + 1]; at++)
      if (bytes[at] < 0x30 || bytes[at] > 0x39) return false;
    return true;
  }

  #listOf(key: string): PackedKeys {
    this.#single.size = 0;
    this.#single.add(key);
    sign(this.#single, 0, this.#signature, 0);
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
    for (let i = 0; i < count; i++)
      scratch[i] = home(slots, signatures[2 * i + LOW], signatures[2 * i + HIGH]);
    for (let i = 0; i < count; i++) scratch[i] = slots[scratch[i] + START];
    for (let i = 0; i < count; i++)
      if (signatures[2 * i + HIGH] < 0) scratch[i] = bytes[scratch[i] >>> 0];
  }

  #intern(list: PackedKeys, index: number, low: number, high: number): number {
    const slots = this.#slots;
    const slot = this.#probe(list, index, low, high);
    if (slots[slot + NUMBER] !== 0) return slots[slot + NUMBER] - 1;
    slots[slot + LOW] = low;
    slots[slot + HIGH] = high;
    slots[slot + START] = this.#keys.offsets[this.size];
    this.#keys.addBytes(list.bytes, list.offsets[index], list.offsets[index + 1]);
    slots[slot + NUMBER] = this.size;
    if (2 * CELLS * this.size > slots.length) this.#rehash();
    return this.size - 1;
  }

  /** The slot that holds the key, or the free one where it belongs. */
  #probe(list: PackedKeys, index: number, low: number, high: number): number {
    const slots = this.#slots;
    for (let slot = home(slots, low, high); ; slot = next(slots, slot)) {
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
      let slot = home(slots, old[from + LOW], old[from + HIGH]);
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
function sign(
  { bytes, offsets }: PackedKeys,
  index: number,
  signatures: Int32Array,
  place: number,
): void {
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
  signatures[place + LOW] = low;
  signatures[place + HIGH] = high;
}

/** The first slot to try for a signature. */
function home(slots: Int32Array, low: number, high: number): number {
  return mix32(low ^ Math.imul(high, 0x9e3779b1)) & (slots.length - CELLS);
}

function next(slots: Int32Array, slot: number): number {
  return (slot + CELLS) & (slots.length - CELLS);
}
