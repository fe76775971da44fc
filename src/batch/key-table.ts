import { PackedKeys } from "./packed-keys.ts";

/**
 * Numbers distinct strings from 0, in order of first appearance. A `Map` stops at 16.7 million
 * entries and keeps each key on the heap; this keeps them packed, under an open-addressing index.
 */
export class KeyTable {
  readonly #keys = new PackedKeys();
  /** Pairs of hash and number + 1, side by side so that a probe touches one cache line. */
  #slots = new Int32Array(128);
  readonly #single = new PackedKeys();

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
    const list = this.#listOf(key);
    return this.#intern(list, 0, list.hash(0));
  }

  /** As `intern` for each key in turn, but much faster for some hundreds in a large table. */
  internAll(list: PackedKeys, numbers: Int32Array): void {
    // Until the last loop, these are the hashes.
    for (let i = 0; i < list.size; i++) numbers[i] = list.hash(i);
    this.#prefetch(numbers.subarray(0, list.size));
    for (let i = 0; i < list.size; i++) numbers[i] = this.#intern(list, i, numbers[i]);
  }

  /** The key's number, or −1. */
  find(key: string): number {
    const list = this.#listOf(key);
    return this.#slots[this.#probe(list, 0, list.hash(0)) + 1] - 1;
  }

  key(id: number): string {
    return this.#keys.key(id);
  }

  #listOf(key: string): PackedKeys {
    this.#single.size = 0;
    this.#single.add(key);
    return this.#single;
  }

  /**
   * Brings into the processor's cache what the look-ups will read. One look-up waits for memory
   * three times in a row, whereas the reads within each of these loops overlap.
   */
  #prefetch(hashes: Int32Array): void {
    const { offsets, bytes } = this.#keys;
    const slots = this.#slots;
    const mask = slots.length - 2;
    const seen = new Uint32Array(hashes.length);
    for (let i = 0; i < seen.length; i++) seen[i] = slots[hashes[i] & mask];
    for (let i = 0; i < seen.length; i++) {
      let slot = hashes[i] & mask;
      while (slots[slot] !== hashes[i] && slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      seen[i] = Math.max(0, slots[slot + 1] - 1);
    }
    for (let i = 0; i < seen.length; i++) seen[i] = offsets[seen[i]];
    for (let i = 0; i < seen.length; i++) seen[i] = bytes[seen[i]];
  }

  #intern(list: PackedKeys, index: number, hash: number): number {
    const slot = this.#probe(list, index, hash);
    if (this.#slots[slot + 1] !== 0) return this.#slots[slot + 1] - 1;
    this.#keys.addBytes(list.bytes, list.offsets[index], list.offsets[index + 1]);
    this.#slots[slot] = hash;
    this.#slots[slot + 1] = this.size;
    if (4 * this.size > this.#slots.length) this.#rehash();
    return this.size - 1;
  }

  /** The slot that holds the key, or the free one where it belongs. */
  #probe(list: PackedKeys, index: number, hash: number): number {
    const slots = this.#slots;
    const mask = slots.length - 2;
    for (let slot = hash & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1];
      if (entry === 0 || (slots[slot] === hash && this.#keys.equals(entry - 1, list, index)))
        return slot;
    }
  }

  #rehash(): void {
    const old = this.#slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = old[from] & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.#slots = slots;
  }
}
