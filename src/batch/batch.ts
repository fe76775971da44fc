import { HyperfolkError } from "../errors.ts";
import { MOST_TAGGINGS } from "../hypergraph/hypergraph.ts";
import { type ByKind, byKind, KINDS } from "../hypergraph/kinds.ts";
import { BYTES_PER_TAGGING, requireMemory } from "../memory.ts";
import { counted } from "../text/wording.ts";
import { grown } from "./grow.ts";
import { VertexColumn } from "./vertex-column.ts";

const FIRST_CAPACITY = 1024;
const CHECK_MEMORY_EVERY = 1 << 16;

export interface Span {
  from: number;
  to: number;
}

/** Where the three keys of a tagging lie, as they are to be stored. */
export interface KeyBytes extends ByKind<Span> {
  bytes: Buffer;
}

/** The taggings of one load, in the order read, as typed columns: 21 bytes each. */
export class Batch {
  readonly columns = byKind(() => new VertexColumn());
  /** Milliseconds since 1970, or NaN. */
  times = new Float64Array(FIRST_CAPACITY);
  /** 1 where a tagging is the first of its row. A row with a list of tags gives several. */
  startsRow = new Uint8Array(FIRST_CAPACITY);
  length = 0;

  add(user: string, resource: string, tag: string, time: number, startsRow: boolean): void {
    this.#begin(time, startsRow);
    this.columns.user.push(user);
    this.columns.resource.push(resource);
    this.columns.tag.push(tag);
  }

  /** Adds a row of one tagging. */
  addBytes({ bytes, user, resource, tag }: KeyBytes, time: number): void {
    this.#begin(time, true);
    this.columns.user.pushBytes(bytes, user.from, user.to);
    this.columns.resource.pushBytes(bytes, resource.from, resource.to);
    this.columns.tag.pushBytes(bytes, tag.from, tag.to);
  }

  #begin(time: number, startsRow: boolean): void {
    if (this.length === this.times.length) {
      this.times = grown(this.times);
      this.startsRow = grown(this.startsRow);
    }
    const at = this.length++;
    if (at % CHECK_MEMORY_EVERY === 0) this.#checkSize();
    this.times[at] = time;
    this.startsRow[at] = startsRow ? 1 : 0;
  }

  #checkSize(): void {
    const work = `Loading more than ${counted(this.length - 1, "tagging")} at once`;
    const fix =
      'Nothing was stored. Load the input in parts with "hyperfolk ingest", or on a larger machine.';
    if (this.length > MOST_TAGGINGS)
      throw new HyperfolkError(`${work} is beyond hyperfolk. ${fix}`);
    const keys = KINDS.reduce((sum, kind) => sum + this.columns[kind].vertices.keys.bytes, 0);
    requireMemory(this.length * BYTES_PER_TAGGING.load + keys, work, fix);
  }
}
