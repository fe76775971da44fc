import { InputError } from "../../base/errors.ts";
import type { Listeners } from "../../base/progress.ts";
import { cumulate, thinnedSteps } from "../../hypergraph/cdf.ts";
import { pooled } from "../../hypergraph/degrees.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import type { Ensemble } from "../../judge/ensemble.ts";
import type { Variant } from "../../judge/variant.ts";
import type { NullName } from "../../nulls/all.ts";
import { chanceNull, nullModel, projectionsUnder, serves } from "../../nulls/all.ts";
import { noTopics } from "../../nulls/topics.ts";
import { resolveOptions } from "../../options/resolve.ts";
import type { VariantName } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { Stored } from "../../view/stored.ts";
import { analyseStore } from "../analyse-store.ts";
import { budgetFor } from "../budget.ts";
import type { Basis, DrawRequest } from "../chance/draws.ts";
import { projectionsInDraws, statisticInDraws } from "../chance/draws.ts";
import { readBasis } from "../chance/read.ts";
import { variantOf } from "../chance/variant.ts";
import { readTopicsInKeyOrder } from "../topics/read.ts";
import type { EnsembleOptions } from "./options.ts";
import { ENSEMBLE } from "./options.ts";
import { ensembleOf } from "./p-values.ts";

/** Monte Carlo p-values for the distances and the largest components, from exact shuffles. */
export async function ensemble(
  store: string,
  given: EnsembleOptions,
  setup: Setup,
): Promise<Ensemble> {
  const options = resolveOptions(ENSEMBLE, given);
  const { variant, shuffles } = options;
  if (options.null && variant === "pruned" && !serves(options.null, KINDS)) {
    throw new InputError(
      `Pruning goes by each user's taggings, which --null ${options.null} breaks up. Use the raw variant, or --null habits.`,
    );
  }
  return analyseStore(
    store,
    options,
    setup,
    async (stored) => ({
      graph: (await stored.variant(variant)).graph,
      basis: await readEnsembleBasis(stored),
      findTopics:
        options.null && nullModel(options.null).needsTopics && (await readTopicsInKeyOrder(stored)),
    }),
    async ({ graph, basis, findTopics }, run) => {
      const found = findTopics ? await findTopics(run) : undefined;
      if (found && found.verdict !== "found") throw noTopics(store, String(options.null));
      const measured = await variantOf(snapshotOf(graph), basis.pruning.seed, run);
      const test = { variant, shuffles, null: options.null, onWarning: options.onWarning };
      return againstShuffles({ ...basis, topics: found?.homes }, measured, test, run);
    },
  );
}

/** Its draws are not the shuffles, but those that give a null model its curves. */
export function readEnsembleBasis(stored: Stored): Promise<Basis> {
  return readBasis(stored, budgetFor(stored.viewed.graph.counts.taggings).verdictDraws);
}

interface Test extends Pick<Listeners, "onWarning"> {
  variant: VariantName;
  shuffles: number;
  /** Default: the one that `chanceDraws` takes for the variant. */
  null?: NullName;
}

/** Holds a variant against exactly projected shuffles. Its predictions must have the basis's seed. */
export async function againstShuffles(
  basis: Basis,
  measured: Variant,
  { variant, shuffles, null: name = chanceNull(variant), onWarning }: Test,
  run: RunTask,
): Promise<Ensemble> {
  const { ordered, pruning } = basis;
  const specs = projectionsUnder(name);
  // The finite-size prediction is the curve of `degrees`. The other nulls get theirs from draws that
  // are apart from the shuffles, so that data and shuffles are alike in having no part in it.
  const apart =
    name === "degrees" ? undefined : await projectionsInDraws(basis, name, variant, run);
  const references =
    apart &&
    specs.map((_, i) =>
      thinnedSteps(cumulate(pooled(apart.map(({ histograms }) => histograms[i])))),
    );
  const wanted = { distances: { references } };
  const request: DrawRequest = {
    null: name,
    series: "shuffles",
    seed: pruning.seed,
    count: shuffles,
    topics: basis.topics,
    ...(variant === "raw" ? { raw: wanted } : { pruned: { ...wanted, rule: pruning.rule } }),
  };
  const drawn = await statisticInDraws(ordered, request, [variant, "distances"], run);
  if (measured.counts.user === 1 && drawn.every(({ moved }) => moved.resource + moved.tag === 0)) {
    onWarning?.(
      `With one user, a draw of ${name} is the data itself, so these p-values say nothing.`,
    );
  }
  return ensembleOf(
    measured,
    drawn.map(({ projections }) => projections),
    drawn.map(({ largest }) => largest),
    name,
    references,
  );
}
