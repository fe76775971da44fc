import { groupBy } from "../hypergraph/adjacency.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import type { Kind } from "../hypergraph/kinds.ts";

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

export function slotsOf({ columns, counts }: Hypergraph, owner: Kind, item: Kind): Slots {
  const ownerOfRow = columns[owner];
  const itemOfRow = columns[item];
  const byItem = groupBy(itemOfRow, counts[item]).items;
  const rows = groupBy(pick(ownerOfRow, byItem), counts[owner], byItem).items;

  // Slots are first numbered by owner and item, and then put in order of weight.
  const slotOfRow = new Int32Array(rows.length);
  const firstRows = new Int32Array(rows.length);
  const weights = new Int32Array(rows.length);
  let count = 0;
  let heaviest = 0;
  for (let at = 0, lastOwner = -1, lastItem = -1; at < rows.length; at++) {
    const row = rows[at];
    if (ownerOfRow[row] !== lastOwner || itemOfRow[row] !== lastItem) firstRows[count++] = row;
    lastOwner = ownerOfRow[row];
    lastItem = itemOfRow[row];
    slotOfRow[row] = count - 1;
    heaviest = Math.max(heaviest, ++weights[count - 1]);
  }
  const { starts, items: order } = groupBy(weights.subarray(0, count), heaviest + 1);
  const renumbered = new Int32Array(count);
  for (let slot = 0; slot < count; slot++) renumbered[order[slot]] = slot;
  const rowOfSlot = pick(firstRows, order);
  return {
    owners: pick(ownerOfRow, rowOfSlot),
    items: pick(itemOfRow, rowOfSlot),
    ownerCount: counts[owner],
    itemCount: counts[item],
    weightStarts: starts,
    slotOfRow: pick(renumbered, slotOfRow, slotOfRow),
  };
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
