import { groupBy } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Kind } from "../../hypergraph/kinds.ts";

/**
 * A slot is a distinct pair of an owner and an item, such as a user and a tag, and its weight is
 * its number of taggings. Slots are numbered by weight, then owner, then item, so the order of the
 * rows does not matter.
 */
export interface Slots {
  owners: Int32Array;
  items: Int32Array;
  ownerCount: number;
  itemCount: number;
  /** The slots of weight w are those from `weightStarts[w]` up to `weightStarts[w + 1]`. */
  weightStarts: Int32Array;
  /** The slot of each tagging. */
  slotOfRow: Int32Array;
}

/** It goes over the owners twice, so that it needs little memory beside its result. */
export function slotsOf({ columns, counts }: Hypergraph, owner: Kind, item: Kind): Slots {
  const { starts, items: rows } = groupBy(columns[owner], counts[owner]);
  const itemOfRow = columns[item];
  // The distinct items of the owner at hand, and for each item its weight there or else 0.
  const own = new Int32Array(counts[item]);
  const weightOf = new Int32Array(counts[item]);
  const gather = (who: number): number => {
    let count = 0;
    for (let at = starts[who]; at < starts[who + 1]; at++) {
      if (weightOf[itemOfRow[rows[at]]]++ === 0) own[count++] = itemOfRow[rows[at]];
    }
    return count;
  };

  let most = 0;
  for (let who = 0; who < counts[owner]; who++)
    most = Math.max(most, starts[who + 1] - starts[who]);
  const weightStarts = new Int32Array(most + 2);
  let heaviest = 0;
  for (let who = 0; who < counts[owner]; who++) {
    for (let i = gather(who) - 1; i >= 0; i--) {
      heaviest = Math.max(heaviest, weightOf[own[i]]);
      weightStarts[weightOf[own[i]] + 1]++;
      weightOf[own[i]] = 0;
    }
  }
  for (let weight = 0; weight <= heaviest; weight++)
    weightStarts[weight + 1] += weightStarts[weight];

  const next = weightStarts.slice(0, heaviest + 1);
  const owners = new Int32Array(weightStarts[heaviest + 1]);
  const items = new Int32Array(owners.length);
  const slotOfRow = new Int32Array(rows.length);
  const slotOfItem = new Int32Array(counts[item]);
  for (let who = 0; who < counts[owner]; who++) {
    const count = gather(who);
    sortFirst(own, count);
    for (let i = 0; i < count; i++) {
      const slot = next[weightOf[own[i]]]++;
      owners[slot] = who;
      items[slot] = own[i];
      slotOfItem[own[i]] = slot;
      weightOf[own[i]] = 0;
    }
    for (let at = starts[who]; at < starts[who + 1]; at++)
      slotOfRow[rows[at]] = slotOfItem[itemOfRow[rows[at]]];
  }
  return {
    owners,
    items,
    ownerCount: counts[owner],
    itemCount: counts[item],
    weightStarts: weightStarts.slice(0, heaviest + 2),
    slotOfRow,
  };
}

/** Up to this many values, sorting by insertion is quicker than a call of `sort`. */
const MOST_INSERTED = 24;

function sortFirst(values: Int32Array, count: number): void {
  if (count > MOST_INSERTED) {
    values.subarray(0, count).sort();
    return;
  }
  for (let i = 1; i < count; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/** `values[place]` for each of the `places`. */
export function pick(
  values: Int32Array,
  places: Int32Array,
  into: Int32Array = new Int32Array(places.length),
): Int32Array {
  for (let i = 0; i < places.length; i++) into[i] = values[places[i]];
  return into;
}
