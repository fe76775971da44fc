// Linking a node locks it, so two transactions that link the same nodes wait for each other, or
// deadlock. Items are therefore sent in rounds, in each of which the two lanes share no node. An
// item's slot is 2 × its round + its lane.
import { groupBy } from "../../hypergraph/adjacency.ts";

const SLOTS = 8;

/** Each kind's vertices are halved. A tagging goes beside those that have the other half of each. */
export function taggingSlot(user: number, resource: number, tag: number): number {
  return (((user ^ resource) & 1) << 2) | (((user ^ tag) & 1) << 1) | (user & 1);
}

/** The vertices are quartered. An edge between two quarters goes beside those between the other two. */
export function edgeSlot(source: number, target: number): number {
  const [a, b] = [source & 3, target & 3];
  if (a === b) return a >> 1;
  return 2 * ((a ^ b) - 1) + (a === 0 || b === 0 ? 0 : 1);
}

/** For each round, the items of its two lanes, in their given order. */
export function roundsOf(indexes: Int32Array, slotOf: (index: number) => number): Int32Array[][] {
  const { starts, items } = groupBy(indexes.map(slotOf), SLOTS, indexes);
  const inSlot = (slot: number): Int32Array => items.subarray(starts[slot], starts[slot + 1]);
  return Array.from({ length: SLOTS / 2 }, (_, round) => [
    inSlot(2 * round),
    inSlot(2 * round + 1),
  ]);
}
