import { grown } from "../../base/grow.ts";
import type { Numbered } from "./numbering.ts";
import type { PackedKeys } from "./packed-keys.ts";
import { Vertices } from "./vertices.ts";

/** Few enough for their places in the table to stay in the processor's cache. */
export const KEYS_AT_ONCE = 512;

/** The vertex of one kind for each tagging. */
export class VertexColumn {
  /** A caller that sets this must change `numbers` to match. */
  vertices = new Vertices();
  /** It may be longer than the number of taggings. */
  numbers: Int32Array = new Int32Array(KEYS_AT_ONCE);
  #settled = 0;

  /** Appends the vertices with these keys. */
  number(keys: PackedKeys): void {
    const end = this.#settled + keys.size;
    if (end > this.numbers.length) this.numbers = grown(this.numbers, end);
    for (let from = 0; from < keys.size; from += KEYS_AT_ONCE) {
      const at = this.#settled + from;
      this.vertices.keys.internAll(
        keys,
        from,
        this.numbers.subarray(at, Math.min(end, at + KEYS_AT_ONCE)),
      );
    }
    this.#settled = end;
  }

  /** For another thread's `takeOver`. Once they are moved there, this column has no keys to look at. */
  lend(): Numbered {
    return { table: this.vertices.keys.parts, numbers: this.numbers, settled: this.#settled };
  }

  takeOver({ table, numbers, settled }: Numbered): void {
    this.vertices.keys.parts = table;
    this.numbers = numbers;
    this.#settled = settled;
  }
}
