import { breathe } from "../../breathe.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Keyed } from "../../hypergraph/keyed.ts";
import type { Variant } from "../../inference/variant.ts";
import type { FromChance } from "../../inference/verdict.ts";
import { resolveOptions } from "../../options/resolve.ts";
import type { Listeners } from "../../progress.ts";
import { pruneMultipleTagging } from "../../prune/prune.ts";
import type { PruneRule } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { Effort } from "../../theory/finite-size.ts";
import { analyseStore } from "../analyse-store.ts";
import { distancesOf, judgedDistances } from "../chance/distances.ts";
import type { Basis } from "../chance/draws.ts";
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
 * Prunes by each seed. The predictions keep the first, so that only pruning varies. One seed is taken
 * at a time, since each has three hypergraphs of its own.
 */
async function prunedDistances(
  { graph, keyHashes }: Keyed,
  basis: Basis,
  seeds: number[],
  run: RunTask,
  listeners: Listeners,
): Promise<{ bySeed: PrunedDistances[]; judged: FromChance[] }> {
  const [first] = seeds;
  const prune = async (rule: PruneRule, seed: number): Promise<Hypergraph> => {
    await breathe(listeners);
    return pruneMultipleTagging(graph, keyHashes, { rule, seed }).graph;
  };
  // At full effort, the remainder is the very distance that the report gives for the pruned variant.
  const byPaper: Basis = { ...basis, pruning: { rule: "paper", seed: first } };
  const judged = await judgedDistances(await prune("paper", first), "pruned", byPaper, "full", run);
  const bySeed: PrunedDistances[] = [];
  for (const seed of seeds) {
    const after = async (rule: PruneRule, effort: Effort): Promise<number[]> =>
      distancesOf(await prune(rule, seed), first, effort, run);
    const [oneTag, oneResource, paper] = await Promise.all([
      after("user-resource", "quick"),
      after("user-tag", "quick"),
      seed === first ? judged.map(({ distance }) => distance) : after("paper", "full"),
    ]);
    bySeed.push({ "user-resource": oneTag, "user-tag": oneResource, paper });
  }
  return { bySeed, judged };
}
