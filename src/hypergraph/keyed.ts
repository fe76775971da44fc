import { groupBy } from "./adjacency.ts";
import { degreesOf } from "./degrees.ts";
import { type Hypergraph, type Renumbered, sharedColumn, subgraph } from "./hypergraph.ts";
import { type ByKind, byKind } from "./kinds.ts";
import { sortedOrder } from "./sorted-order.ts";

/** A hypergraph that knows its vertices: `origin` has their ids in the store. */
export interface Keyed extends Renumbered {
  /** Two cells for each vertex, from `writeKeyHash`. */
  keyHashes: ByKind<Int32Array>;
}

/** The key hashes of the listed vertices, in the order of the list. */
export function pickHashes(keyHashes: Int32Array, vertices: Int32Array): Int32Array {
  const picked = new Int32Array(2 * vertices.length);
  for (let i = 0; i < picked.length; i++) picked[i] = keyHashes[2 * vertices[i >> 1] + (i & 1)];
  return picked;
}

/** Gives `part`, which was renumbered from `whole`, the ids in the store. */
export function withOrigin(whole: Renumbered, part: Renumbered): Renumbered {
  const origin = byKind((kind) => part.origin[kind].map((vertex) => whole.origin[kind][vertex]));
  return { graph: part.graph, origin };
}

/** As `withOrigin`, with the key hashes too. */
export function withKeys(whole: Keyed, part: Renumbered): Keyed {
  const keyHashes = byKind((kind) => pickHashes(whole.keyHashes[kind], part.origin[kind]));
  return { ...withOrigin(whole, part), keyHashes };
}

export function keyedSubgraph(whole: Keyed, kept: Uint8Array): Keyed {
  return withKeys(whole, subgraph(whole.graph, kept));
}

/**
 * Numbers the vertices by their key hashes. The store numbers them as they were loaded, so a task
 * that draws vertices by number needs this to be independent of the order of rows. `origin` has
 * their numbers in `keyed`.
 */
export function inKeyOrder({ graph, keyHashes }: Omit<Keyed, "origin">): Renumbered {
  return numberedAs(
    graph,
    byKind((kind) => sortByHash(keyHashes[kind])),
  );
}

/**
 * As `inKeyOrder`, but vertices with about twice the taggings or more come first. Those that are met
 * most often then lie together in memory, which spares the processor's cache on large data.
 */
export function inOrderOfUse({ graph, keyHashes }: Omit<Keyed, "origin">): Renumbered {
  const origin = byKind((kind) => {
    const [order, degrees] = [sortByHash(keyHashes[kind]), degreesOf(graph, kind)];
    return groupBy(
      order.map((vertex) => Math.clz32(degrees[vertex])),
      33,
      order,
    ).items;
  });
  return numberedAs(graph, origin);
}

/** Takes a value for each vertex back to the numbers in `origin`, which must have every vertex once. */
export function inOriginOrder(values: Int32Array, origin: Int32Array): Int32Array {
  const placed = new Int32Array(values.length);
  for (let vertex = 0; vertex < values.length; vertex++) placed[origin[vertex]] = values[vertex];
  return placed;
}

function numberedAs(graph: Hypergraph, origin: ByKind<Int32Array>): Renumbered {
  const columns = byKind((kind) => {
    const numbers = new Int32Array(origin[kind].length);
    for (let vertex = 0; vertex < numbers.length; vertex++) numbers[origin[kind][vertex]] = vertex;
    const from = graph.columns[kind];
    const to = sharedColumn(from.length);
    for (let i = 0; i < from.length; i++) to[i] = numbers[from[i]];
    return to;
  });
  return { graph: { counts: graph.counts, columns }, origin };
}

function sortByHash(hashes: Int32Array): Int32Array {
  const cells = [0, 1].map(() => new Int32Array(hashes.length / 2));
  for (let i = 0; i < hashes.length; i++) cells[i & 1][i >> 1] = hashes[i];
  return sortedOrder(cells);
}
