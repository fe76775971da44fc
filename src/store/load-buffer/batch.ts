import { availableParallelism } from "node:os";
import { HyperfolkError } from "../../base/errors.ts";
import { grown } from "../../base/grow.ts";
import { BYTES_PER_TAGGING, requireMemory } from "../../base/memory.ts";
import { counted } from "../../base/text/wording.ts";
import { MOST_TAGGINGS } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind, KINDS } from "../../hypergraph/kinds.ts";
import { NumberingThread } from "./numbering.ts";
import { PackedKeys, roomFor } from "./packed-keys.ts";
import { KEYS_AT_ONCE, VertexColumn } from "./vertex-column.ts";

const FIRST_CAPACITY = 1024;
const CHECK_MEMORY_EVERY = 1 << 16;

/** A second thread pays for its start once so many taggings have come with no look at the batch. */
const THREAD_AFTER = 1 << 17;
const KEYS_FOR_THREAD = 1 << 14;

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
  /** Milliseconds since 1970, or NaN. */
  times = new Float64Array(FIRST_CAPACITY);
  /** 1 where a tagging is the first of its row. A row with a list of tags gives several. */
  startsRow = new Uint8Array(FIRST_CAPACITY);
  length = 0;
  readonly #columns = byKind(() => new VertexColumn());
  /** Keys wait until enough can be looked up together. */
  #waiting = byKind(() => new PackedKeys());
  #lengthAtLastLook = 0;
  #thread: NumberingThread | undefined;
  /** The same thread, while it has the columns. */
  #borrower: NumberingThread | undefined;

  /** As they are now. Do not keep them while taggings are added. */
  get columns(): ByKind<VertexColumn> {
    this.#lengthAtLastLook = this.length;
    if (this.#borrower) {
      const numbered = this.#borrower.recall();
      this.#borrower = undefined;
      for (const kind of KINDS) this.#columns[kind].takeOver(numbered[kind]);
    }
    if (this.#waiting.tag.size > 0) this.#numberHere();
    return this.#columns;
  }

  add(user: string, resource: string, tag: string, time: number, startsRow: boolean): void {
    const waiting = this.#waiting;
    waiting.user.add(user);
    waiting.resource.add(resource);
    waiting.tag.add(tag);
    this.#end(time, startsRow);
  }

  /** Adds a row of one tagging. */
  addBytes({ bytes, user, resource, tag }: KeyBytes, time: number): void {
    const waiting = this.#waiting;
    waiting.user.addBytes(bytes, user.from, user.to);
    waiting.resource.addBytes(bytes, resource.from, resource.to);
    waiting.tag.addBytes(bytes, tag.from, tag.to);
    this.#end(time, true);
  }

  /** Runs `add`, which adds taggings, and then ends the second thread if it took one. */
  async fill(add: () => Promise<void>): Promise<void> {
    try {
      await add();
    } finally {
      const thread = this.#thread;
      this.#thread = undefined;
      try {
        void this.columns;
      } finally {
        thread?.close();
      }
    }
  }

  #end(time: number, startsRow: boolean): void {
    if (this.length === this.times.length) {
      this.times = grown(this.times);
      this.startsRow = grown(this.startsRow);
    }
    const at = this.length++;
    this.times[at] = time;
    this.startsRow[at] = startsRow ? 1 : 0;
    if (this.#waiting.tag.size >= (this.#borrower ? KEYS_FOR_THREAD : KEYS_AT_ONCE)) this.#number();
    if (at % CHECK_MEMORY_EVERY === 0) this.#checkSize();
  }

  #number(): void {
    if (!this.#borrower && this.length - this.#lengthAtLastLook >= THREAD_AFTER) {
      if (!this.#thread && availableParallelism() > 1) this.#thread = new NumberingThread();
      if (this.#thread?.isReady) this.#borrower = this.#thread;
      this.#borrower?.send({ lent: byKind((kind) => this.#columns[kind].lend()) });
    }
    if (!this.#borrower) {
      this.#numberHere();
      return;
    }
    const keys = this.#waiting;
    this.#waiting = byKind(
      (kind) =>
        new PackedKeys(roomFor(KEYS_FOR_THREAD, keys[kind].offsets[keys[kind].size] + 4096)),
    );
    this.#borrower.send({ keys });
  }

  #numberHere(): void {
    for (const kind of KINDS) {
      this.#columns[kind].number(this.#waiting[kind]);
      this.#waiting[kind].size = 0;
    }
  }

  #checkSize(): void {
    const work = `Loading more than ${counted(this.length - 1, "tagging")} at once`;
    const fix =
      'Nothing was stored. Load the input in parts with "hyperfolk ingest", or on a larger machine.';
    if (this.length > MOST_TAGGINGS)
      throw new HyperfolkError(`${work} is beyond hyperfolk. ${fix}`);
    const keys =
      this.#borrower?.tableBytes ??
      KINDS.reduce((sum, kind) => sum + this.#columns[kind].vertices.keys.bytes, 0);
    requireMemory(this.length * BYTES_PER_TAGGING.load + keys, work, fix);
  }
}
