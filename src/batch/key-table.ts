import { HyperfolkError } from "../errors.ts";
import { mix32 } from "../hypergraph/hash.ts";
import { grown } from "./grow.ts";

const MOST_BYTES = 2 ** 32 - 1;

/**
 * Numbers distinct strings from 0, in order of first appearance. A `Map` stops at 16.7 million
 * entries and keeps each key on the heap; this keeps UTF-8 bytes in one buffer, under an
 * open-addressing index.
 */
export class KeyTable {
  #bytes = Buffer.alloc(1024);
  #offsets = new Uint32Array(64);
  /** Pairs of hash and number + 1, side by side so that a probe touches one cache line. */
  #slots = new Int32Array(128);
  #size = 0;
  #stagedEnd = 0;
  #stagedHash = 0;
  /** The taggings of one post follow each other, and share their user and resource. */
  #lastKey: string | undefined;
  #lastId = 0;

  get size(): number {
    return this.#size;
  }

  /** The memory that the keys and their index take. */
  get bytes(): number {
    return this.#offsets[this.#size] + this.#offsets.byteLength + this.#slots.byteLength;
  }

  /** The key's number, which is new if the key is. */
  intern(key: string): number {
    if (key === this.#lastKey) return this.#lastId;
    const slot = this.#probe(key);
    const entry = this.#slots[slot + 1];
    this.#lastKey = key;
    this.#lastId = entry === 0 ? this.#insert(slot) : entry - 1;
    return this.#lastId;
  }

  /** The key's number, or −1. */
  find(key: string): number {
    return this.#slots[this.#probe(key) + 1] - 1;
  }

  key(id: number): string {
    return this.#bytes.toString("utf8", this.#offsets[id], this.#offsets[id + 1]);
  }

  /** Keeps the staged key, in a free slot. */
  #insert(slot: number): number {
    const id = this.#size++;
    this.#slots[slot] = this.#stagedHash;
    this.#slots[slot + 1] = id + 1;
    if (this.#size === this.#offsets.length) this.#offsets = grown(this.#offsets);
    this.#offsets[this.#size] = this.#stagedEnd;
    if (4 * this.#size > this.#slots.length) this.#rehash();
    return id;
  }

  /** The slot that holds the key, or the free one where it belongs. */
  #probe(key: string): number {
    this.#stage(key);
    const slots = this.#slots;
    const mask = slots.length - 2;
    for (let slot = this.#stagedHash & mask; ; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1];
      if (entry === 0 || (slots[slot] === this.#stagedHash && this.#isStaged(entry - 1)))
        return slot;
    }
  }

  /** Encodes the key after the last one, where it stays if it proves to be new. */
  #stage(key: string): void {
    const start = this.#offsets[this.#size];
    if (start + 3 * key.length > this.#bytes.length) this.#reserve(start + 3 * key.length);
    const bytes = this.#bytes;
    let seen = 0;
    for (let i = 0; i < key.length; i++) {
      const code = key.charCodeAt(i);
      seen |= code;
      bytes[start + i] = code;
    }
    const end = start + (seen < 0x80 ? key.length : bytes.write(key, start, 3 * key.length));
    let hash = 0x811c9dc5 | 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    this.#stagedEnd = end;
    this.#stagedHash = mix32(hash);
  }

  #isStaged(id: number): boolean {
    const bytes = this.#bytes;
    const staged = this.#offsets[this.#size];
    const start = this.#offsets[id];
    const length = this.#offsets[id + 1] - start;
    if (length !== this.#stagedEnd - staged) return false;
    for (let i = 0; i < length; i++) if (bytes[start + i] !== bytes[staged + i]) return false;
    return true;
  }

  #reserve(length: number): void {
    if (length > MOST_BYTES) {
      throw new HyperfolkError(
        "The distinct keys of one kind take more than 4 GiB. Split the input, and ingest the parts one after another.",
      );
    }
    const larger = Buffer.alloc(Math.min(MOST_BYTES, 2 * length));
    larger.set(this.#bytes);
    this.#bytes = larger;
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
