import { InputError } from "../../../base/errors.ts";
import { LIMITS } from "../limits.ts";
import type { Chunks } from "./chunks.ts";

/** One account for all that a stored file unpacks to, so that layers cannot multiply the limit. */
export class Expansion {
  /** The bytes of the outermost file that have been read so far. */
  stored = 0;
  #unpacked = 0;

  add(bytes: number, path: string): void {
    this.#unpacked += bytes;
    if (this.#unpacked <= LIMITS.freeBytes + LIMITS.expansion * this.stored) return;
    throw new InputError(
      `${path} unpacks to more than ${LIMITS.expansion} times its size, which is the limit. If you trust it, unpack it yourself and load the result.`,
    );
  }

  async *pass(chunks: Chunks, path: string): Chunks {
    for await (const chunk of chunks) {
      this.add(chunk.length, path);
      yield chunk;
    }
  }
}

/** The number of layers once one more is opened. */
export function deeper(layers: number, path: string): number {
  if (layers < LIMITS.layers) return layers + 1;
  throw new InputError(
    `${path} is packed more than ${LIMITS.layers} layers deep, which is the limit. Unpack it yourself and load the result.`,
  );
}
