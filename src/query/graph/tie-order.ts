// Ties between neighbours go by key hash, but a task gets no keys. So it is given the vertices numbered
// in that order. It then numbers them by their rows, since those are searched more quickly:
// vertices that are tagged together also lie together in memory.
import { groupBy } from "../../hypergraph/adjacency.ts";
import { type Hypergraph, sharedColumn } from "../../hypergraph/hypergraph.ts";
import type { Kind } from "../../hypergraph/kinds.ts";
import { sortedOrder } from "../../hypergraph/sorted-order.ts";

/** Gives the vertex `order[i]` of one kind the number i. */
export function renumbered(
  { columns, counts }: Hypergraph,
  kind: Kind,
  order: Int32Array,
): Hypergraph {
  const numbers = groupBy(order, order.length).items;
  const column = sharedColumn(counts.taggings);
  for (let i = 0, from = columns[kind]; i < from.length; i++) column[i] = numbers[from[i]];
  return { counts, columns: { ...columns, [kind]: column } };
}

export function orderOfTies(keyHashes: Int32Array): Int32Array {
  // The hashes are compared with their signs, and `sortedOrder` takes none.
  const half = (cell: number): Int32Array =>
    new Int32Array(keyHashes.length / 2).map((_, at) => keyHashes[2 * at + cell] ^ (1 << 31));
  return sortedOrder([half(1), half(0)]);
}

/** The vertices of a kind in the order of their first taggings, which is the same in any numbering. */
export function orderOfRows({ columns, counts }: Hypergraph, kind: Kind): Int32Array {
  const order = new Int32Array(counts[kind]);
  const isListed = new Uint8Array(counts[kind]);
  for (let i = 0, size = 0, column = columns[kind]; i < column.length; i++) {
    if (isListed[column[i]]) continue;
    isListed[column[i]] = 1;
    order[size++] = column[i];
  }
  return order;
}
