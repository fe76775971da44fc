import type { Keyed } from "../../hypergraph/keyed.ts";
import type { Variant } from "../../inference/variant.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { pruneMultipleTagging } from "../../prune/prune.ts";
import type { PruneRule } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { analyseStore } from "../analyse-store.ts";
import { distancesOf, variantOf } from "../chance/variant.ts";
import type { AttributeOptions } from "./options.ts";
import { ATTRIBUTE } from "./options.ts";
import { type Attribution, divideGaps, type PrunedDistances } from "./parts.ts";

/** How each projection's gap between data and formula divides among its causes. */
export async function attribute(
  store: string,
  given: AttributeOptions,
  setup: Setup,
): Promise<Attribution> {
  const options = resolveOptions(ATTRIBUTE, given);
  return analyseStore(
    store,
    options,
    setup,
    async (stored) => ({ keyed: await stored.keyed(), seed: stored.pruning.seed }),
    async ({ keyed, seed }, run) => {
      const raw = await variantOf(snapshotOf(keyed.graph), seed, run);
      return attributionOf(keyed, raw, seed, options.seeds, run);
    },
  );
}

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
  return divideGaps(raw.projections, seeds, bySeed);
}
