import { pairHash } from "../base/hash.ts";
import { type Adjacency, groupBy } from "../hypergraph/adjacency.ts";
import {
  countFlags,
  type Hypergraph,
  type Renumbered,
  subgraph,
} from "../hypergraph/hypergraph.ts";
import type { ByKind } from "../hypergraph/kinds.ts";
import type { PruneRule, Pruning } from "./rules.ts";

type Partner = "resource" | "tag";

export interface PruneStep {
  /** The step keeps one tagging for each pair of these kinds. */
  onePer: ["user", Partner];
  removed: number;
  remaining: number;
}

export interface Pruned extends Renumbered {
  /** 1 for each tagging of the raw hypergraph that is kept. */
  kept: Uint8Array;
  steps: PruneStep[];
}

const STEPS: Record<PruneRule, Partner[]> = {
  paper: ["resource", "tag"],
  "user-resource": ["resource"],
  "user-tag": ["tag"],
};

/**
 * Removes multiple tagging. Of a user's taggings that share a partner, the one whose user and third
 * vertex have the lowest seeded hash stays. The hash is of keys (`writeKeyHash`), so neither row
 * order nor numbering matters, and all the photos of an album choose the same tag.
 */
export function pruneMultipleTagging(
  graph: Hypergraph,
  keyHashes: ByKind<Int32Array>,
  { rule, seed }: Pruning,
): Pruned {
  const byUser = groupBy(graph.columns.user, graph.counts.user);
  const kept = new Uint8Array(graph.counts.taggings).fill(1);
  let before = kept.length;
  const steps = STEPS[rule].map((partner): PruneStep => {
    const third = partner === "tag" ? "resource" : "tag";
    const thirds = graph.columns[third];
    keepLowest(graph, byUser, partner, kept, (user, row) =>
      pairHash(seed, keyHashes.user, user, keyHashes[third], thirds[row]),
    );
    const remaining = countFlags(kept);
    const removed = before - remaining;
    before = remaining;
    return { onePer: ["user", partner], removed, remaining };
  });
  return { ...subgraph(graph, kept), kept, steps };
}

function keepLowest(
  graph: Hypergraph,
  { starts, items: rows }: Adjacency,
  partner: Partner,
  kept: Uint8Array,
  hashOf: (user: number, row: number) => number,
): void {
  const { user: users, [partner]: partners } = graph.columns;
  const winners = new Int32Array(graph.counts[partner]).fill(-1);
  for (let user = 0; user < graph.counts.user; user++) {
    for (let at = starts[user]; at < starts[user + 1]; at++) {
      const row = rows[at];
      if (!kept[row]) continue;
      const rival = winners[partners[row]];
      const contested = rival >= 0 && users[rival] === user;
      if (contested && hashOf(user, rival) <= hashOf(user, row)) {
        kept[row] = 0;
      } else {
        if (contested) kept[rival] = 0;
        winners[partners[row]] = row;
      }
    }
  }
}
