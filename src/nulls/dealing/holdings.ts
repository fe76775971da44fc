import type { Slots } from "./slots.ts";

type Held = Pick<Slots, "owners" | "items" | "ownerCount" | "itemCount">;

/** Which items each owner holds. */
export interface Holdings {
  /** Gives each owner the other's item, unless one of them holds that already. Says if it did. */
  trade(owner: number, item: number, partner: number, partnersItem: number): boolean;
  /** Reads the memory where a trade will look for this pair. The result means nothing. */
  peek(owner: number, item: number): number;
}

/** A table of bits is about three times as fast as hashing, and is used while it is this small. */
const MOST_BITS = 2 ** 28;
const MOST_BITS_PER_SLOT = 2 ** 11;

const EMPTY = -1;

/** Cells for each item held. A sparse table keeps the searches short. */
const CELLS_PER_ITEM = 4;

export function holdingsOf(slots: Held): Holdings {
  const bits = slots.ownerCount * slots.itemCount;
  const fits = bits <= Math.min(MOST_BITS, MOST_BITS_PER_SLOT * slots.items.length);
  return fits ? new BitHoldings(slots) : new HashedHoldings(slots);
}

/** A bit for every owner and item. */
class BitHoldings implements Holdings {
  readonly #itemCount: number;
  readonly #words: Int32Array;

  constructor({ owners, items, ownerCount, itemCount }: Held) {
    this.#itemCount = itemCount;
    this.#words = new Int32Array(Math.ceil((ownerCount * itemCount) / 32));
    for (let slot = 0; slot < owners.length; slot++) this.#flip(owners[slot], items[slot]);
  }

  trade(owner: number, item: number, partner: number, partnersItem: number): boolean {
    if (this.#bit(owner, partnersItem) | this.#bit(partner, item)) return false;
    this.#flip(owner, item);
    this.#flip(owner, partnersItem);
    this.#flip(partner, item);
    this.#flip(partner, partnersItem);
    return true;
  }

  peek(owner: number, item: number): number {
    return this.#bit(owner, item);
  }

  #bit(owner: number, item: number): number {
    const place = owner * this.#itemCount + item;
    return (this.#words[place >> 5] >>> place) & 1;
  }

  #flip(owner: number, item: number): void {
    const place = owner * this.#itemCount + item;
    this.#words[place >> 5] ^= 1 << place;
  }
}

/** A hash table with linear probing for each owner. All the tables lie in one array. */
class HashedHoldings implements Holdings {
  readonly #starts: Uint32Array;
  readonly #cells: Int32Array;

  constructor({ owners, items, ownerCount }: Held) {
    const starts = new Uint32Array(ownerCount + 1);
    for (let i = 0; i < owners.length; i++) starts[owners[i] + 1] += CELLS_PER_ITEM;
    for (let owner = 0; owner < ownerCount; owner++) starts[owner + 1] += starts[owner];
    this.#starts = starts;
    this.#cells = new Int32Array(starts[ownerCount]).fill(EMPTY);
    for (let i = 0; i < owners.length; i++) this.#cells[this.#find(owners[i], items[i])] = items[i];
  }

  trade(owner: number, item: number, partner: number, partnersItem: number): boolean {
    const cells = this.#cells;
    const free = this.#find(owner, partnersItem);
    if (cells[free] !== EMPTY) return false;
    const partnersFree = this.#find(partner, item);
    if (cells[partnersFree] !== EMPTY) return false;
    cells[free] = partnersItem;
    cells[partnersFree] = item;
    this.#remove(owner, item);
    this.#remove(partner, partnersItem);
    return true;
  }

  peek(owner: number, item: number): number {
    return this.#cells[home(item, this.#starts[owner], this.#starts[owner + 1])];
  }

  /** The cell that has the item, or else the empty one where it belongs. */
  #find(owner: number, item: number): number {
    const cells = this.#cells;
    const start = this.#starts[owner];
    const end = this.#starts[owner + 1];
    let at = home(item, start, end);
    while (cells[at] !== item && cells[at] !== EMPTY) if (++at === end) at = start;
    return at;
  }

  /** A search stops at an empty cell, so the items that follow the new gap are placed again. */
  #remove(owner: number, item: number): void {
    const cells = this.#cells;
    const start = this.#starts[owner];
    const end = this.#starts[owner + 1];
    let at = this.#find(owner, item);
    cells[at] = EMPTY;
    for (;;) {
      if (++at === end) at = start;
      const follower = cells[at];
      if (follower === EMPTY) return;
      cells[at] = EMPTY;
      cells[this.#find(owner, follower)] = follower;
    }
  }
}

/** Fibonacci hashing, scaled to the cells from `start` to `end`. */
function home(item: number, start: number, end: number): number {
  return start + (((Math.imul(item, 0x9e3779b1) >>> 0) * 2 ** -32 * (end - start)) >>> 0);
}
