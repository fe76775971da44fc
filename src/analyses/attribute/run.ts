import { breathe } from "../../breathe.ts";
import { inKeyOrder, type Keyed, withKeys } from "../../hypergraph/keyed.ts";
import type { Variant } from "../../inference/variant.ts";
import type { FromChance } from "../../inference/verdict.ts";
import { resolveOptions } from "../../options/resolve.ts";
import type { Listeners } from "../../progress.ts";
import { pruneMultipleTagging } from "../../prune/prune.ts";
import type { PruneRule } from "../../prune/rules.ts";
import { batchesOf } from "../../tasks/batches.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { Effort } from "../../theory/finite-size.ts";
import { analyseStore } from "../analyse-store.ts";
import { distancesOf, judgedDistances } from "../chance/distances.ts";
import type { Basis } from "../chance/draws.ts";
import { isExact } from "../chance/limits.ts";
import { readBasis } from "../chance/read.ts";
import { variantOf } from "../chance/variant.ts";
import { habitsOf } from "../habits/run.ts";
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
    async (stored) => ({ keyed: await stored.keyed(), basis: await readBasis(stored) }),
    async ({ keyed, basis }, run) => {
      const raw = variantOf(snapshotOf(keyed.graph), basis.pruning.seed, run);
      return attributionOf(keyed, basis, raw, options.seeds, run, options);
    },
  );
}

export async function attributionOf(
  keyed: Keyed,
  basis: Basis,
  raw: Promise<Variant>,
  seedCount: number,
  run: RunTask,
  listeners: Listeners,
): Promise<Attribution> {
  const seeds = Array.from({ length: seedCount }, (_, i) => (basis.pruning.seed + i) >>> 0);
  const [{ projections }, habits, { bySeed, judged }] = await Promise.all([
    raw,
    habitsOf(basis, raw, run),
    prunedDistances(keyed, basis, seeds, run, listeners),
  ]);
  return divideGaps(projections, seeds, bySeed, judged, habits);
}

/**
 * Prunes by each seed. The predictions keep the first, so that only pruning varies. Large data takes one
 * seed at a time, since each has three hypergraphs of its own.
 */
async function prunedDistances(
  keyed: Keyed,
  basis: Basis,
  seeds: number[],
  run: RunTask,
  listeners: Listeners,
): Promise<{ bySeed: PrunedDistances[]; judged: FromChance[] }> {
  const [first] = seeds;
  const { limits } = basis;
  // Each pruning waits for the one before, so that there is a breath between any two.
  let last: Promise<Keyed> = Promise.resolve(keyed);
  const prune = (rule: PruneRule, seed: number): Promise<Keyed> => {
    last = last.then(async () => {
      await breathe(listeners);
      return withKeys(keyed, pruneMultipleTagging(keyed.graph, keyed.keyHashes, { rule, seed }));
    });
    return last;
  };
  const after = async (rule: PruneRule, seed: number, effort: Effort): Promise<number[]> => {
    const pruned = await prune(rule, seed);
    const { graph } = isExact(limits) ? pruned : inKeyOrder(pruned);
    return distancesOf(graph, first, effort, limits, run);
  };
  // At full effort, the remainder is the very distance that the report gives for the pruned variant.
  const byPaper: Basis = { ...basis, pruning: { rule: "paper", seed: first }, withHabits: true };
  const judging = prune("paper", first).then(({ graph }) =>
    judgedDistances(graph, "pruned", byPaper, "full", run),
  );
  const distancesBy = async (seed: number): Promise<PrunedDistances> => {
    const [oneTag, oneResource, paper] = await Promise.all([
      after("user-resource", seed, "quick"),
      after("user-tag", seed, "quick"),
      seed === first
        ? judging.then((judged) => judged.map(({ distance }) => distance))
        : after("paper", seed, "full"),
    ]);
    return { "user-resource": oneTag, "user-tag": oneResource, paper };
  };
  const bySeed: PrunedDistances[] = [];
  for (const { from, count } of batchesOf(seeds.length, keyed.graph.counts.taggings))
    bySeed.push(...(await Promise.all(seeds.slice(from, from + count).map(distancesBy))));
  return { bySeed, judged: await judging };
}
