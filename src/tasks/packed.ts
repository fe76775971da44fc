import { deflateRawSync, inflateRawSync } from "node:zlib";

/** An integer for each vertex as compact text, so that it travels and is cached like any result. */
export function packIntegers(values: Int32Array): string {
  return deflateRawSync(values, { level: 1 }).toString("base64");
}

export function unpackIntegers(text: string): Int32Array {
  // Copied, since a buffer may start at any byte of its memory.
  return new Int32Array(new Uint8Array(inflateRawSync(Buffer.from(text, "base64"))).buffer);
}
