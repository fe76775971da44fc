import { distinctNeighbours } from "./adjacency.ts";
import type { Hypergraph } from "./hypergraph.ts";
import type { Kind } from "./kinds.ts";

/** For each vertex of either kind, how many distinct vertices of the other it shares a tagging with. */
export function partnerCounts(
  { columns, counts }: Hypergraph,
  first: Kind,
  second: Kind,
): [ofFirst: Int32Array, ofSecond: Int32Array] {
  const { starts, items } = distinctNeighbours(
    columns[first],
    counts[first],
    columns[second],
    counts[second],
  );
  const ofSecond = new Int32Array(counts[second]);
  for (let at = 0; at < items.length; at++) ofSecond[items[at]]++;
  return [starts.subarray(1).map((end, vertex) => end - starts[vertex]), ofSecond];
}
