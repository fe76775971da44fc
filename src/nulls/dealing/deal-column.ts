import type { Random } from "../../base/random.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import { type Hypergraph, sharedColumn } from "../../hypergraph/hypergraph.ts";
import type { Kind } from "../../hypergraph/kinds.ts";
import { dealItems } from "./deal.ts";
import { FIXED, inPools, type PooledSlots } from "./pools.ts";
import { pick, type Slots, slotsOf } from "./slots.ts";

export interface DealtColumn {
  /** Row i stands for row i of the data. */
  column: Int32Array;
  /** The share of the taggings that got another item. */
  moved: number;
}

/**
 * Deals one column again. Each owner, such as a resource, keeps which of its taggings share an item,
 * such as a tag. Each item keeps its degree and its number of owners.
 */
export function dealColumn(data: Hypergraph, owner: Kind, item: Kind, random: Random): DealtColumn {
  // A deal could only rename the items of a single owner.
  if (data.counts[owner] === 1) return { column: data.columns[item], moved: 0 };
  const slots = remembered(data, data.columns, owner + item, () =>
    inPools(slotsOf(data, owner, item)),
  );
  return deal(slots, random);
}

/**
 * As `dealColumn` with users as the owners, but it keeps more of what is a user's own affair:
 *
 * - An item that has only one user stays where it is.
 * - Items pass only between users whose degrees have the same ⌊log₂⌋. Heavy users go for rarer items
 *   than light ones do, and they need no other user for that.
 *
 * With `groups`, which has a number from −1 up for each item, an item is only exchanged for one of its
 * own group.
 */
export function dealAmongPeers(
  data: Hypergraph,
  item: "resource" | "tag",
  random: Random,
  groups?: Int32Array,
): DealtColumn {
  const slots = remembered(data, groups ?? data.columns, `peers ${item}`, () => {
    const all = slotsOf(data, "user", item);
    const ofOwner = degreesOf(data, "user").map(Math.clz32);
    const ofItem = ownerCounts(all).map((users, each) =>
      users === 1 ? FIXED : 1 + (groups?.[each] ?? -1),
    );
    return inPools(all, { ofOwner, ofItem });
  });
  return slots.pools.length > 0 ? deal(slots, random) : { column: data.columns[item], moved: 0 };
}

function ownerCounts({ items, itemCount }: Pick<Slots, "items" | "itemCount">): Int32Array {
  const counts = new Int32Array(itemCount);
  for (let slot = 0; slot < items.length; slot++) counts[items[slot]]++;
  return counts;
}

/** Small data is drawn many times in a row. Large data is not, and its slots would take much memory. */
const MOST_TAGGINGS_REMEMBERED = 500_000;

const memory = new WeakMap<Hypergraph, Map<string, { basis: object; slots: PooledSlots }>>();

/** The slots of that name are made again only if they were last made on another `basis`. */
function remembered(
  data: Hypergraph,
  basis: object,
  name: string,
  make: () => PooledSlots,
): PooledSlots {
  if (data.counts.taggings > MOST_TAGGINGS_REMEMBERED) return make();
  const known = memory.get(data) ?? new Map();
  memory.set(data, known);
  if (known.get(name)?.basis !== basis) known.set(name, { basis, slots: make() });
  return known.get(name).slots;
}

function deal(slots: PooledSlots, random: Random): DealtColumn {
  const dealt = dealItems(slots, random);
  const column = pick(dealt, slots.slotOfRow, sharedColumn(slots.slotOfRow.length));
  return { column, moved: movedShare(slots, dealt) };
}

/** A change between two items that nobody but their owner has only renames them, and does not count. */
function movedShare(slots: PooledSlots, dealt: Int32Array): number {
  const { owners, items, pools, slotOfRow } = slots;
  const [unseen, several] = [-1, -2];
  const onlyOwner = new Int32Array(slots.itemCount).fill(unseen);
  for (let slot = 0; slot < items.length; slot++) {
    onlyOwner[items[slot]] = onlyOwner[items[slot]] === unseen ? owners[slot] : several;
  }
  let moved = 0;
  for (const { weight, from, to } of pools) {
    for (let slot = from; slot < to; slot++) {
      const isRenamed = onlyOwner[items[slot]] >= 0 && onlyOwner[dealt[slot]] === owners[slot];
      if (dealt[slot] !== items[slot] && !isRenamed) moved += weight;
    }
  }
  return moved / Math.max(1, slotOfRow.length);
}
