import { groupBy } from "../hypergraph/adjacency.ts";
import { byKind } from "../hypergraph/kinds.ts";
import { grown } from "./grow.ts";
import { Vertices } from "./vertices.ts";

const FIRST_CAPACITY = 1024;

/** The taggings of one load, in the order read, as typed columns: 21 bytes each. */
export class Batch {
  readonly vertices = byKind(() => new Vertices());
  columns = byKind(() => new Int32Array(FIRST_CAPACITY));
  /** Milliseconds since 1970, or NaN. */
  times = new Float64Array(FIRST_CAPACITY);
  /** 1 where a tagging is the first of its row. A row with a list of tags gives several. */
  startsRow = new Uint8Array(FIRST_CAPACITY);
  length = 0;

  add(user: string, resource: string, tag: string, time: number, startsRow: boolean): void {
    if (this.length === this.times.length) {
      this.columns = byKind((kind) => grown(this.columns[kind]));
      this.times = grown(this.times);
      this.startsRow = grown(this.startsRow);
    }
    const at = this.length++;
    this.columns.user[at] = this.vertices.user.keys.intern(user);
    this.columns.resource[at] = this.vertices.resource.keys.intern(resource);
    this.columns.tag[at] = this.vertices.tag.keys.intern(tag);
    this.times[at] = time;
    this.startsRow[at] = startsRow ? 1 : 0;
  }

  /**
   * Visits each distinct triple by rising user, resource and tag, with the place where it was first
   * read and its earliest time.
   */
  forEachDistinct(visit: (at: number, time: number | null) => void): void {
    const { user, resource, tag } = this.columns;
    const order = this.#sortedOrder();
    for (let i = 0; i < order.length; ) {
      const first = order[i];
      let earliest = Number.POSITIVE_INFINITY;
      for (; i < order.length; i++) {
        const at = order[i];
        if (
          tag[at] !== tag[first] ||
          resource[at] !== resource[first] ||
          user[at] !== user[first]
        ) {
          break;
        }
        if (this.times[at] < earliest) earliest = this.times[at];
      }
      visit(first, Number.isFinite(earliest) ? earliest : null);
    }
  }

  /** A radix sort with one stable pass for each kind. */
  #sortedOrder(): Int32Array {
    const keys = this.columns.tag.slice(0, this.length);
    let order = groupBy(keys, this.vertices.tag.keys.size).items;
    for (const kind of ["resource", "user"] as const) {
      const column = this.columns[kind];
      for (let i = 0; i < order.length; i++) keys[i] = column[order[i]];
      order = groupBy(keys, this.vertices[kind].keys.size, order).items;
    }
    return order;
  }
}
