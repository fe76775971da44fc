import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Variant } from "../../inference/variant.ts";
import type { SamplingOptions } from "../../options/analysis.ts";
import { resolveOptions } from "../../options/resolve.ts";
import type { Stored } from "../../pipeline/stored.ts";
import { pruneMultipleTagging } from "../../prune/prune.ts";
import type { PruneRule } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { Effort } from "../../theory/finite-size.ts";
import { analyseStore } from "../analyse-store.ts";
import { judgedDistances } from "../chance/distances.ts";
import type { Basis } from "../chance/draws.ts";
import { readBasis } from "../chance/read.ts";
import { variantOf } from "../chance/variant.ts";
import { habitsOf } from "../habits/run.ts";
import type { AttributeOptions } from "./options.ts";
import { ATTRIBUTE } from "./options.ts";
import { type Attribution, divideGaps, type PrunedDistances } from "./parts.ts";
import { prunedDistancesTask } from "./tasks.ts";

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
    async (stored) => ({ graph: stored.viewed.graph, read: await readForAttribution(stored) }),
    async ({ graph, read }, run) => {
      const raw = variantOf(snapshotOf(graph), read.basis.pruning.seed, run);
      return attributionOf(read, raw, options.seeds, run);
    },
  );
}

interface ReadForAttribution {
  basis: Basis;
  /** The taggings that the paper's rule keeps, with the store's seed. */
  byPaper: Hypergraph;
}

export async function readForAttribution(
  stored: Stored,
  sampling?: SamplingOptions,
): Promise<ReadForAttribution> {
  const basis = await readBasis(stored, sampling);
  const { rule, seed } = stored.pruning;
  const { graph, keyHashes } = await stored.keyed();
  const pruned =
    rule === "paper"
      ? await stored.pruned()
      : pruneMultipleTagging(graph, keyHashes, { rule: "paper", seed });
  return { basis, byPaper: pruned.graph };
}

export async function attributionOf(
  { basis, byPaper }: ReadForAttribution,
  raw: Promise<Variant>,
  seedCount: number,
  run: RunTask,
): Promise<Attribution> {
  const { seed } = basis.pruning;
  const seeds = Array.from({ length: seedCount }, (_, i) => (seed + i) >>> 0);
  // At full effort, the remainder is the very distance that the report gives for the pruned variant.
  const ofPaper: Basis = { ...basis, pruning: { rule: "paper", seed }, withHabits: true };
  const judging = judgedDistances(byPaper, "pruned", ofPaper, "full", run);
  // The predictions keep the first seed, so that only pruning varies.
  const distancesBy = async (choices: number): Promise<PrunedDistances> => {
    const after = (rule: PruneRule, effort: Effort): Promise<number[]> =>
      run(basis.ordered, prunedDistancesTask, { rule, choices, seed, effort, ...basis.limits });
    const [oneTag, oneResource, paper] = await Promise.all([
      after("user-resource", "quick"),
      after("user-tag", "quick"),
      choices === seed
        ? judging.then((judged) => judged.map(({ distance }) => distance))
        : after("paper", "full"),
    ]);
    return { "user-resource": oneTag, "user-tag": oneResource, paper };
  };
  const [{ projections }, habits, judged, bySeed] = await Promise.all([
    raw,
    habitsOf(basis, raw, run),
    judging,
    Promise.all(seeds.map(distancesBy)),
  ]);
  return divideGaps(projections, seeds, bySeed, judged, habits);
}
