import { type Attribution, attribute, type PrunedDistances } from "../../compare/attribution.ts";
import type { Variant } from "../../compare/variant.ts";
import type { Keyed } from "../../hypergraph/keyed.ts";
import { pruneMultipleTagging } from "../../prune/prune.ts";
import type { PruneRule } from "../../prune/rules.ts";
import type { RunTask } from "../tasks/cached.ts";
import { distancesOf } from "./distances.ts";

export const DEFAULT_SEEDS = 3;

/**
 * Prunes by `seed` and those that follow it. The predictions keep `seed`, so that only pruning
 * varies. One seed is taken at a time, since each has three hypergraphs of its own.
 */
export async function attributionOf(
  { graph, keyHashes }: Keyed,
  raw: Variant,
  seed: number,
  seedCount: number,
  run: RunTask,
): Promise<Attribution> {
  const seeds = Array.from({ length: seedCount }, (_, i) => (seed + i) >>> 0);
  const bySeed: PrunedDistances[] = [];
  for (const each of seeds) {
    const after = (rule: PruneRule) => {
      const pruned = pruneMultipleTagging(graph, keyHashes, { rule, seed: each });
      // In full, the remainder is the very distance that the report gives for the pruned variant.
      return distancesOf(pruned.graph, seed, rule === "paper" ? "full" : "quick", run);
    };
    const [oneTag, oneResource, paper] = await Promise.all([
      after("user-resource"),
      after("user-tag"),
      after("paper"),
    ]);
    bySeed.push({ "user-resource": oneTag, "user-tag": oneResource, paper });
  }
  return attribute(raw.projections, seeds, bySeed);
}
