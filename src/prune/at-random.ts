import type { Random } from "../base/random.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { byKind } from "../hypergraph/kinds.ts";
import { pruneMultipleTagging } from "./prune.ts";
import type { PruneRule } from "./rules.ts";

/** Pruning chooses by the hashes of keys. A draw or a task has no keys, so here the hashes are random. */
export function pruneAtRandom(graph: Hypergraph, rule: PruneRule, random: Random): Hypergraph {
  const hashes = byKind((kind) =>
    new Int32Array(2 * graph.counts[kind]).map(() => random.below(2 ** 32)),
  );
  return pruneMultipleTagging(graph, hashes, { rule, seed: 0 }).graph;
}
