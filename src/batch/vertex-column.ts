import { grown } from "./grow.ts";
import { PackedKeys } from "./packed-keys.ts";
import { Vertices } from "./vertices.ts";

/** Few enough for their places in the table to stay in the processor's cache. */
const KEYS_AT_ONCE = 512;

/** The vertex of one kind for each tagging. Keys wait until enough can be looked up together. */
export class VertexColumn {
  #vertices = new Vertices();
  readonly #waiting = new PackedKeys();
  #numbers = new Int32Array(KEYS_AT_ONCE);
  #settled = 0;

  get vertices(): Vertices {
    this.#settle();
    return this.#vertices;
  }

  /** For a caller that has changed `numbers` to match. */
  set vertices(renumbered: Vertices) {
    this.#vertices = renumbered;
  }

  /** It may be longer than the number of taggings. */
  get numbers(): Int32Array {
    this.#settle();
    return this.#numbers;
  }

  push(key: string): void {
    this.#waiting.add(key);
    if (this.#waiting.size === KEYS_AT_ONCE) this.#settle();
  }

  pushBytes(bytes: Buffer, from: number, to: number): void {
    this.#waiting.addBytes(bytes, from, to);
    if (this.#waiting.size === KEYS_AT_ONCE) this.#settle();
  }

  #settle(): void {
    const waiting = this.#waiting;
    if (waiting.size === 0) return;
    const end = this.#settled + waiting.size;
    if (end > this.#numbers.length) this.#numbers = grown(this.#numbers);
    this.#vertices.keys.internAll(waiting, this.#numbers.subarray(this.#settled, end));
    this.#settled = end;
    waiting.size = 0;
  }
}
