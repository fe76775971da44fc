import type { Random } from "../../base/random.ts";
import { type Hypergraph, sharedColumn } from "../../hypergraph/hypergraph.ts";
import type { Kind } from "../../hypergraph/kinds.ts";
import { dealItems } from "./deal.ts";
import { pick, type Slots, slotsOf } from "./slots.ts";

/** Small data is drawn many times in a row. Large data is not, and its slots would take much memory. */
const MOST_TAGGINGS_KEPT = 500_000;

const kept = new WeakMap<Hypergraph, Record<string, Slots>>();

function keptSlotsOf(graph: Hypergraph, owner: Kind, item: Kind): Slots {
  if (graph.counts.taggings > MOST_TAGGINGS_KEPT) return slotsOf(graph, owner, item);
  const known = kept.get(graph) ?? {};
  kept.set(graph, known);
  known[owner + item] ??= slotsOf(graph, owner, item);
  return known[owner + item];
}

/**
 * Deals one column again. Each owner, such as a user, keeps which of its taggings share an item,
 * such as a tag. Each item keeps its degree and its number of owners. Row i of the result stands for
 * row i of the input. `moved` is the share of the taggings that got another item.
 */
export function dealColumn(
  graph: Hypergraph,
  owner: Kind,
  item: Kind,
  random: Random,
): { column: Int32Array; moved: number } {
  // A deal could only rename the items of a single owner.
  if (graph.counts[owner] === 1) return { column: graph.columns[item], moved: 0 };
  const slots = keptSlotsOf(graph, owner, item);
  const dealt = dealItems(slots, random);
  const column = pick(dealt, slots.slotOfRow, sharedColumn(graph.counts.taggings));
  return { column, moved: movedShare(slots, dealt) };
}

/**
 * The share of the taggings whose item changed. A change between two items that nobody but their
 * owner uses only renames them, and does not count.
 */
function movedShare(slots: Slots, dealt: Int32Array): number {
  const { owners, items, weightStarts, slotOfRow } = slots;
  const [unseen, several] = [-1, -2];
  const onlyOwner = new Int32Array(slots.itemCount).fill(unseen);
  for (let slot = 0; slot < items.length; slot++) {
    onlyOwner[items[slot]] = onlyOwner[items[slot]] === unseen ? owners[slot] : several;
  }
  let moved = 0;
  for (let weight = 1, slot = 0; slot < items.length; weight++) {
    for (; slot < weightStarts[weight + 1]; slot++) {
      const isRenamed = onlyOwner[items[slot]] >= 0 && onlyOwner[dealt[slot]] === owners[slot];
      if (dealt[slot] !== items[slot] && !isRenamed) moved += weight;
    }
  }
  return moved / Math.max(1, slotOfRow.length);
}
