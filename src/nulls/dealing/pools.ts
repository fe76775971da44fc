import { groupBy } from "../../hypergraph/adjacency.ts";
import { pick, type Slots } from "./slots.ts";

/** Slots that may exchange their items: those from `from` up to `to`. They all have one weight. */
export interface Pool {
  weight: number;
  from: number;
  to: number;
}

/** Slots that are numbered by pool. One that is in no pool keeps its item. */
export interface PooledSlots extends Omit<Slots, "weightStarts"> {
  /** Each has two slots or more. */
  pools: Pool[];
}

/** Narrows which slots may exchange their items: they must also be alike in both of these. */
export interface Classes {
  /** Numbers from 0. */
  ofOwner: Int32Array;
  /** Numbers from 0, or `FIXED`. */
  ofItem: Int32Array;
}

/** The class of an item that stays where it is. */
export const FIXED = -1;

/**
 * Divides slots into pools: by their weight, and by the classes of their owners and items if those
 * are given. The arrays of `slots` are reused.
 */
export function inPools({ weightStarts, ...slots }: Slots, classes?: Classes): PooledSlots {
  const { owners, slotOfRow } = slots;
  const keyOf = classes ? slotKeys(slots, classes) : () => 0;
  const placeOf = classes && new Int32Array(owners.length);
  const pools: Pool[] = [];
  for (let weight = 1; weight < weightStarts.length - 1; weight++) {
    const [start, end] = [weightStarts[weight], weightStarts[weight + 1]];
    if (placeOf && end > start) sortByKey(slots, start, end, keyOf, placeOf);
    for (let from = start, to = start + 1; from < end; from = to++) {
      const key = keyOf(from);
      while (to < end && keyOf(to) === key) to++;
      if (key !== FIXED && to - from > 1) pools.push({ weight, from, to });
    }
  }
  if (placeOf) pick(placeOf, slotOfRow, slotOfRow);
  return { ...slots, pools };
}

type Pairs = Pick<Slots, "owners" | "items">;

/** A slot's two classes as one number, or `FIXED`. */
function slotKeys(
  { owners, items }: Pairs,
  { ofOwner, ofItem }: Classes,
): (slot: number) => number {
  const ownerClasses = ofOwner.reduce((most, each) => Math.max(most, each), 0) + 1;
  return (slot) => {
    const itemClass = ofItem[items[slot]];
    return itemClass === FIXED ? FIXED : itemClass * ownerClasses + ofOwner[owners[slot]];
  };
}

/** A stable sort of the slots from `start` up to `end`. It notes each one's new number in `placeOf`. */
function sortByKey(
  { owners, items }: Pairs,
  start: number,
  end: number,
  keyOf: (slot: number) => number,
  placeOf: Int32Array,
): void {
  const keys = new Int32Array(end - start);
  let highest = 0;
  for (let i = 0; i < keys.length; i++) {
    keys[i] = keyOf(start + i) - FIXED;
    highest = Math.max(highest, keys[i]);
  }
  const order = groupBy(keys, highest + 1).items;
  for (const column of [owners, items])
    column.set(pick(column.subarray(start), order, keys), start);
  for (let i = 0; i < order.length; i++) placeOf[start + order[i]] = start + i;
}
