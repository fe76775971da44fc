import type { Random } from "../base/random.ts";
import { type Hypergraph, sharedColumn } from "../hypergraph/hypergraph.ts";
import type { Kind } from "../hypergraph/kinds.ts";
import { dealItems } from "./dealing/deal.ts";
import { pick, type Slots, slotsOf } from "./dealing/slots.ts";

/**
 * The `habits` null model. Each user keeps the shape of their own tagging: which of their taggings
 * share a resource, and which share a tag. The resources and tags that fill that shape are dealt
 * again. Every degree is kept, and so is each resource's and tag's number of users. No triple is
 * repeated unless the input repeats one. With one user, nothing changes.
 *
 * Row i of the draw stands for row i of the input, and vertices keep their numbers. The triples
 * drawn depend on those numbers, but not on the order of the rows. `moved` is the share of the
 * taggings that got another resource, and another tag; see `movedShare`.
 */
export function drawHabits(
  graph: Hypergraph,
  random: Random,
): { graph: Hypergraph; moved: { resource: number; tag: number } } {
  const resource = dealColumn(graph, "user", "resource", random);
  const tag = dealColumn(graph, "user", "tag", random);
  const columns = { user: graph.columns.user, resource: resource.column, tag: tag.column };
  return {
    graph: { counts: graph.counts, columns },
    moved: { resource: resource.moved, tag: tag.moved },
  };
}

/**
 * The `agreement` null model. Each resource keeps how many users agree on each of its tags, and which
 * tags those are is dealt again. That breaks the users' habits, so a draw serves only the two
 * projections between resources and tags. Rows and numbers are kept as in `drawHabits`.
 */
export function drawAgreement(
  graph: Hypergraph,
  random: Random,
): { graph: Hypergraph; moved: { tag: number } } {
  const { column, moved } = dealColumn(graph, "resource", "tag", random);
  return {
    graph: { counts: graph.counts, columns: { ...graph.columns, tag: column } },
    moved: { tag: moved },
  };
}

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

function dealColumn(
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
