import { mix32 } from "../../base/hash.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { PruneRule } from "../../prune/rules.ts";

/** A user's choice among tags: the one with the lowest value stays. */
export type Preference = (user: number, tag: number) => number;

/** Each salt gives other choices. */
export function randomPreference(salt: number): Preference {
  return (user, tag) => mix32(mix32(salt + user) ^ tag);
}

/**
 * How many taggings `pruneMultipleTagging` keeps, at a fraction of its cost. The rows must be
 * ordered by user and then by resource.
 */
export function prunedCount(
  { counts, columns: { user, resource, tag } }: Hypergraph,
  rule: PruneRule,
  preference: Preference,
): number {
  const lastUserOf = new Int32Array(counts.tag).fill(-1);
  let kept = 0;
  for (let from = 0, to = 1; from < counts.taggings; from = to++) {
    const who = user[from];
    let chosen = tag[from];
    for (; rule !== "user-tag" && user[to] === who && resource[to] === resource[from]; to++) {
      if (preference(who, tag[to]) < preference(who, chosen)) chosen = tag[to];
    }
    if (rule === "user-resource" || lastUserOf[chosen] !== who) kept++;
    lastUserOf[chosen] = who;
  }
  return kept;
}
