import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Histogram } from "../hypergraph/degrees.ts";

/** An integer for each vertex as compact text, so that it travels and is cached like any result. */
export function packIntegers(values: Int32Array): string {
  return deflateRawSync(values, { level: 1 }).toString("base64");
}

export function unpackIntegers(text: string): Int32Array {
  // Copied, since a buffer may start at any byte of its memory.
  return new Int32Array(new Uint8Array(inflateRawSync(Buffer.from(text, "base64"))).buffer);
}

export function packHistogram(histogram: Histogram): string {
  // The steps between degrees are small numbers, which compress well.
  const cells = new Int32Array(2 * histogram.length);
  for (let i = 0, before = 0; i < histogram.length; before = histogram[i++][0]) {
    cells[2 * i] = histogram[i][0] - before;
    cells[2 * i + 1] = histogram[i][1];
  }
  return packIntegers(cells);
}

export function unpackHistogram(text: string): Histogram {
  const cells = unpackIntegers(text);
  const histogram: Histogram = [];
  for (let at = 0, degree = 0; at < cells.length; at += 2) {
    degree += cells[at];
    histogram.push([degree, cells[at + 1]]);
  }
  return histogram;
}
