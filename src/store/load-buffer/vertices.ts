import { grown } from "../../base/grow.ts";
import type { Named } from "../../hypergraph/degrees.ts";
import { KeyTable } from "./key-table.ts";

/** The vertices of one kind: their keys, and the names that look-up files gave them. */
export class Vertices {
  readonly keys = new KeyTable();
  readonly #names = new KeyTable();
  /** Each vertex's number in `#names`, plus 1. */
  #nameOf = new Int32Array(0);

  /** Names a vertex that has a tagging. Any other key is ignored. */
  setName(key: string, name: string): void {
    const vertex = this.keys.find(key);
    if (vertex < 0) return;
    if (vertex >= this.#nameOf.length) this.#nameOf = grown(this.#nameOf, this.keys.size);
    this.#nameOf[vertex] = this.#names.intern(name) + 1;
  }

  /** The name, or else the key. */
  label(vertex: number): string {
    return this.name(vertex) ?? this.keys.key(vertex);
  }

  name(vertex: number): string | null {
    const entry = vertex < this.#nameOf.length ? this.#nameOf[vertex] : 0;
    return entry === 0 ? null : this.#names.key(entry - 1);
  }
}

export function namedIn(vertices: Vertices): (vertex: number) => Named {
  return (vertex) => ({ key: vertices.keys.key(vertex), name: vertices.label(vertex) });
}
