import { HyperfolkError } from "../../base/errors.ts";
import { grown } from "../../base/grow.ts";

const MOST_BYTES = 2 ** 32 - 1;

/** What is left of a list of keys after its way to another thread. */
export interface PackedParts {
  bytes: Uint8Array;
  offsets: Uint32Array;
  size: number;
}

export function roomFor(keys: number, bytes: number): PackedParts {
  return { bytes: new Uint8Array(bytes), offsets: new Uint32Array(keys + 2), size: 0 };
}

/** A list of keys, as UTF-8 in one buffer: key i lies from `offsets[i]` up to `offsets[i + 1]`. */
export class PackedKeys {
  bytes: Buffer;
  offsets: Uint32Array;
  size: number;

  constructor({ bytes, offsets, size }: PackedParts = roomFor(64, 1024)) {
    this.bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.offsets = offsets;
    this.size = size;
  }

  add(key: string): void {
    const start = this.#makeRoom(3 * key.length);
    const bytes = this.bytes;
    let seen = 0;
    for (let i = 0; i < key.length; i++) {
      const code = key.charCodeAt(i);
      seen |= code;
      bytes[start + i] = code;
    }
    const length = seen < 0x80 ? key.length : bytes.write(key, start, 3 * key.length);
    this.offsets[++this.size] = start + length;
  }

  addBytes(source: Buffer, from: number, to: number): void {
    let at = this.#makeRoom(to - from);
    const bytes = this.bytes;
    for (let i = from; i < to; i++) bytes[at++] = source[i];
    this.offsets[++this.size] = at;
  }

  key(index: number): string {
    return this.bytes.toString("utf8", this.offsets[index], this.offsets[index + 1]);
  }

  /** Whether a key's bytes lie in `other` too, from `start`. */
  isAt(index: number, other: Buffer, start: number): boolean {
    const { bytes, offsets } = this;
    for (let i = offsets[index], end = offsets[index + 1], at = start; i < end; i++)
      if (bytes[i] !== other[at++]) return false;
    return true;
  }

  /** For one more key. Gives its start. */
  #makeRoom(length: number): number {
    if (this.size + 1 === this.offsets.length) this.offsets = grown(this.offsets);
    const start = this.offsets[this.size];
    if (start + length > this.bytes.length) this.#enlarge(start + length);
    return start;
  }

  #enlarge(length: number): void {
    if (length > MOST_BYTES) {
      throw new HyperfolkError(
        "The distinct keys of one kind take more than 4 GiB. Split the input, and ingest the parts one after another.",
      );
    }
    const larger = Buffer.alloc(Math.min(MOST_BYTES, 2 * length));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
