import { mix32 } from "../../hypergraph/hash.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { subgraph } from "../../hypergraph/hypergraph.ts";
import { sortedOrder } from "../../hypergraph/sorted-order.ts";

/**
 * A random subset of so many taggings. A seeded hash of its three numbers decides on each, so the
 * order of rows does not matter if the graph is `inKeyOrder`.
 */
export function randomSubset(graph: Hypergraph, size: number, seed: number): Hypergraph {
  const { user, resource, tag } = graph.columns;
  const hashes = user.map((_, row) =>
    mix32(mix32(mix32(mix32(seed) + user[row]) + resource[row]) + tag[row]),
  );
  const kept = new Uint8Array(hashes.length);
  // Equal hashes go by the triple itself.
  for (const row of sortedOrder([user, resource, tag, hashes]).subarray(0, size)) kept[row] = 1;
  return subgraph(graph, kept).graph;
}
