import { createRequire } from "node:module";
import { CHUNK_BYTES, type Chunks } from "./chunks.ts";

type Bits = (count: number | null) => number;

/** The block decoder of unbzip2-stream. Its stream cannot be paused, so this file drives it. */
const decoder = createRequire(import.meta.url)("unbzip2-stream/lib/bzip2.js") as {
  /** The size of the stream's blocks, in units of 100,000. */
  header(bits: Bits): number;
  /** Decodes one block, and returns the stream's checksum so far, or null at its end. */
  decompress(
    bits: Bits,
    write: (byte: number) => void,
    work: Int32Array,
    size: number,
    checksum: number,
  ): number | null;
};

/** A block has up to 900,000 symbols of up to 20 bits. */
const LARGEST_BLOCK = 2_400_000;

/** Reads bits from the highest down, from bytes that can be topped up. */
class BitReader {
  #bytes: Buffer = Buffer.alloc(0);
  #bit = 0;

  get bytesLeft(): number {
    return this.#bytes.length - (this.#bit >> 3);
  }

  append(chunks: Buffer[]): void {
    this.#bytes = Buffer.concat([this.#bytes.subarray(this.#bit >> 3), ...chunks]);
    this.#bit &= 7;
  }

  /** A count of null skips to the next whole byte. */
  readonly read: Bits = (count) => {
    const end = count === null ? (this.#bit + 7) & ~7 : this.#bit + count;
    if (end > 8 * this.#bytes.length) throw new RangeError("unexpected end of file");
    let value = 0;
    for (let bit = this.#bit; bit < end; bit++) {
      value = (value << 1) | ((this.#bytes[bit >> 3] >> (7 - (bit & 7))) & 1);
    }
    this.#bit = end;
    return value;
  };
}

/** Decompresses block by block, through any number of streams that were joined end to end. */
export async function* bunzip2(chunks: Chunks): Chunks {
  const source = chunks[Symbol.asyncIterator]();
  const bits = new BitReader();
  const work = new Int32Array(900_000);
  let blockSize = 0;
  let checksum: number | null = null;
  for (let ended = false; ; ) {
    const more: Buffer[] = [];
    for (let size = bits.bytesLeft; size < LARGEST_BLOCK && !ended; ) {
      const next = await source.next();
      if (next.done) ended = true;
      else size += more[more.push(next.value) - 1].length;
    }
    if (more.length > 0) bits.append(more);
    if (checksum === null && bits.bytesLeft === 0) return;

    const output = [Buffer.allocUnsafe(CHUNK_BYTES)];
    let last = output[0];
    let length = 0;
    const write = (byte: number): void => {
      if (length === CHUNK_BYTES) {
        last = Buffer.allocUnsafe(CHUNK_BYTES);
        output.push(last);
        length = 0;
      }
      last[length++] = byte;
    };
    try {
      if (checksum === null) blockSize = 100_000 * decoder.header(bits.read);
      checksum = decoder.decompress(bits.read, write, work, blockSize, checksum ?? 0);
    } catch (error) {
      // The decoder's own messages say nothing that a user could act on.
      throw error instanceof RangeError ? error : new Error("invalid bzip2 data", { cause: error });
    }
    yield* output.with(-1, last.subarray(0, length));
  }
}
