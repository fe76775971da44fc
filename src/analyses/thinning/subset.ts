import { mix32 } from "../../base/hash.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { subgraph } from "../../hypergraph/hypergraph.ts";

/**
 * A random subset of so many taggings. A seeded hash of its three numbers decides on each, so the
 * order of rows does not matter if the graph is `inKeyOrder`.
 */
export function randomSubset(graph: Hypergraph, size: number, seed: number): Hypergraph {
  const { user, resource, tag } = graph.columns;
  const salt = mix32(seed);
  const hashOf = (row: number): number =>
    mix32(mix32(mix32(salt + user[row]) + resource[row]) + tag[row]) >>> 0;
  // The hashes are counted by their upper half, and only the bucket where the subset ends is sorted.
  const buckets = new Int32Array(2 ** 16);
  for (let row = 0; row < user.length; row++) buckets[hashOf(row) >>> 16]++;
  let last = 0;
  let left = size;
  while (last < buckets.length - 1 && buckets[last] < left) left -= buckets[last++];
  const kept = new Uint8Array(user.length);
  const open: number[] = [];
  for (let row = 0; row < user.length; row++) {
    const bucket = hashOf(row) >>> 16;
    if (bucket < last) kept[row] = 1;
    else if (bucket === last) open.push(row);
  }
  // Equal hashes go by the triple itself.
  open.sort(
    (a, b) =>
      hashOf(a) - hashOf(b) || tag[a] - tag[b] || resource[a] - resource[b] || user[a] - user[b],
  );
  for (const row of open.slice(0, left)) kept[row] = 1;
  return subgraph(graph, kept).graph;
}
