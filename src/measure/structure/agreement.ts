import { distinctNeighbours } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";

/** The share of the taggings that repeat a tag which another user has put on the same resource. */
export function repeatedShare({ columns, counts }: Hypergraph): number {
  const { starts } = distinctNeighbours(columns.resource, counts.resource, columns.tag, counts.tag);
  return 1 - starts[counts.resource] / counts.taggings;
}
