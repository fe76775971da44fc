import type { Variant } from "../../judge/variant.ts";
import { resolveOptions } from "../../options/resolve.ts";
import type { Effort } from "../../predict/finite-size.ts";
import type { PruneRule } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup } from "../../tasks/task.ts";
import { analyseStore } from "../analyse-store.ts";
import { budgetFor } from "../budget.ts";
import type { Basis } from "../chance/draws.ts";
import { judgedVariant, type ReadVariants, readBasis, readVariants } from "../chance/read.ts";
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
    async (stored) => {
      const { ladderDraws, verdictDraws } = budgetFor(stored.viewed.graph.counts.taggings);
      return {
        basis: await readBasis(stored, ladderDraws),
        byPaper: await readVariants(stored.prunedBy("paper"), { exact: true }, verdictDraws, true),
      };
    },
    async ({ basis, byPaper }, run) => {
      const raw = variantOf(byPaper.raw.snapshot, basis.pruning.seed, run);
      return attributionOf(basis, byPaper, raw, options.seeds, run);
    },
  );
}

/** `byPaper` is the same taggings as the basis's, with the paper's rule of pruning. */
export async function attributionOf(
  basis: Basis,
  byPaper: ReadVariants,
  raw: Promise<Variant>,
  seedCount: number,
  run: RunTask,
): Promise<Attribution> {
  const { seed } = basis.pruning;
  const seeds = Array.from({ length: seedCount }, (_, i) => (seed + i) >>> 0);
  // The remainder is the very distance that a report gives for the pruned variant.
  const judging = judgedVariant(byPaper, "pruned", run).then(({ projections }) =>
    projections.map(({ ks, verdict, cause }) => ({
      distance: ks.observedFiniteSize,
      verdict,
      cause,
    })),
  );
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
