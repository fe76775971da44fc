import { HyperfolkError } from "../errors.ts";
import { groupBy } from "../hypergraph/adjacency.ts";
import { MOST_TAGGINGS } from "../hypergraph/hypergraph.ts";
import { byKind, KINDS } from "../hypergraph/kinds.ts";
import { BYTES_PER_TAGGING, requireMemory } from "../memory.ts";
import { counted } from "../text/wording.ts";
import { grown } from "./grow.ts";
import { Vertices } from "./vertices.ts";

const FIRST_CAPACITY = 1024;
const CHECK_MEMORY_EVERY = 1 << 16;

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
    if (at % CHECK_MEMORY_EVERY === 0) this.#checkSize();
    this.columns.user[at] = this.vertices.user.keys.intern(user);
    this.columns.resource[at] = this.vertices.resource.keys.intern(resource);
    this.columns.tag[at] = this.vertices.tag.keys.intern(tag);
    this.times[at] = time;
    this.startsRow[at] = startsRow ? 1 : 0;
  }

  /**
   * Visits each distinct triple by rising user, resource and tag, with the place where it was first
   * read and its earliest time. `onPass` is called before each pass of the sort.
   */
  forEachDistinct(visit: (at: number, time: number | null) => void, onPass?: () => void): void {
    const { user, resource, tag } = this.columns;
    const order = this.#sortedOrder(onPass);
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

  #checkSize(): void {
    const work = `Loading more than ${counted(this.length - 1, "tagging")} at once`;
    const fix =
      'Nothing was stored. Load the input in parts with "hyperfolk ingest", or on a larger machine.';
    if (this.length > MOST_TAGGINGS)
      throw new HyperfolkError(`${work} is beyond hyperfolk. ${fix}`);
    const keys = KINDS.reduce((sum, kind) => sum + this.vertices[kind].keys.bytes, 0);
    requireMemory(this.length * BYTES_PER_TAGGING.load + keys, work, fix);
  }

  /** A radix sort with one stable pass for each kind. */
  #sortedOrder(onPass?: () => void): Int32Array {
    onPass?.();
    const keys = this.columns.tag.slice(0, this.length);
    let order = groupBy(keys, this.vertices.tag.keys.size).items;
    for (const kind of ["resource", "user"] as const) {
      onPass?.();
      const column = this.columns[kind];
      for (let i = 0; i < order.length; i++) keys[i] = column[order[i]];
      order = groupBy(keys, this.vertices[kind].keys.size, order).items;
    }
    return order;
  }
}
