// Linking a node locks it, so two transactions that link the same nodes wait for each other, or
// deadlock. Items are therefore sent in rounds, in each of which the two lanes share no node. An
// item's slot is 2 × its round + its lane.
import { groupBy } from "../../hypergraph/adjacency.ts";

const SLOTS = 8;

/** Each vertex's group, such that the groups occur about equally often in `columns`. */
export function evenGroups(groups: number, vertexCount: number, columns: Int32Array[]): Uint8Array {
  const degrees = new Int32Array(vertexCount);
  for (const column of columns) for (const vertex of column) degrees[vertex]++;
  const loads: number[] = Array(groups).fill(0);
  return Uint8Array.from(degrees, (degree) => {
    const lightest = loads.indexOf(Math.min(...loads));
    loads[lightest] += degree;
    return lightest;
  });
}

/** From the halves of its vertices. A tagging goes beside those that have the other half of each. */
export function taggingSlot(user: number, resource: number, tag: number): number {
  return ((user ^ resource) << 2) | ((user ^ tag) << 1) | user;
}

/** From the quarters of its ends. An edge between two goes beside those between the other two. */
export function edgeSlot(a: number, b: number): number {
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
