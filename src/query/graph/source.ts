import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ByKind } from "../../hypergraph/kinds.ts";
import type { Pruned } from "../../prune/prune.ts";
import type { Vertices } from "../../store/load-buffer/vertices.ts";

/** Whose graph it is, and a hash of all that determines it. */
export interface Stamp {
  storeId: string;
  fingerprint: string;
}

/** What a graph is made from, read from the store in one transaction. */
export interface GraphSource {
  stamp: Stamp;
  /** Ordered by user, resource and tag. */
  raw: Hypergraph;
  pruned: Pruned;
  /** Of each tagging: milliseconds since 1970, or NaN. */
  times: Float64Array;
  vertices: ByKind<Vertices>;
  keyHashes: ByKind<Int32Array>;
  /** The one that the store keeps for pruning. */
  seed: number;
}
