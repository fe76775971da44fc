import { InputError } from "../../base/errors.ts";
import { cumulate, thinnedSteps } from "../../hypergraph/cdf.ts";
import { pooled } from "../../hypergraph/degrees.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import type { Ensemble } from "../../judge/monte-carlo.ts";
import type { Variant } from "../../judge/variant.ts";
import type { NullName } from "../../nulls/all.ts";
import { projectionsUnder } from "../../nulls/all.ts";
import { resolveOptions } from "../../options/resolve.ts";
import type { VariantName } from "../../prune/rules.ts";
import { batchesOf } from "../../tasks/batches.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { analyseStore } from "../analyse-store.ts";
import type { Basis } from "../chance/draws.ts";
import { chanceNull, drawsOf } from "../chance/draws.ts";
import { readBasis } from "../chance/read.ts";
import { variantOf } from "../chance/variant.ts";
import type { EnsembleOptions } from "./options.ts";
import { ENSEMBLE } from "./options.ts";
import { ensembleOf } from "./p-values.ts";
import { largestInShufflesTask, projectShufflesTask } from "./tasks.ts";

/** Monte Carlo p-values for the distances and the largest components, from exact shuffles. */
export async function ensemble(
  store: string,
  given: EnsembleOptions,
  setup: Setup,
): Promise<Ensemble> {
  const options = resolveOptions(ENSEMBLE, given);
  const { variant, shuffles } = options;
  if (options.null === "agreement" && variant === "pruned") {
    throw new InputError(
      "Pruning goes by each user's taggings, which --null agreement breaks up. Use the raw variant, or --null habits.",
    );
  }
  return analyseStore(
    store,
    options,
    setup,
    async (stored) => ({
      graph: (await stored.variant(variant)).graph,
      basis: await readBasis(stored),
    }),
    async ({ graph, basis }, run) => {
      const measured = await variantOf(snapshotOf(graph), basis.pruning.seed, run);
      const result = await againstShuffles(
        basis,
        measured,
        { variant, shuffles, null: options.null },
        run,
      );
      if (result.null === "habits" && graph.counts.user === 1) {
        options.onWarning?.(
          "With one user, a draw that keeps the habits is the data itself, so these p-values say nothing.",
        );
      }
      return result;
    },
  );
}

interface Test {
  variant: VariantName;
  shuffles: number;
  /** Default: the one that `chanceDraws` takes for the variant. */
  null?: NullName;
}

/** Holds a variant against exactly projected shuffles. Its predictions must have the basis's seed. */
export async function againstShuffles(
  basis: Basis,
  measured: Variant,
  { variant, shuffles, null: name = chanceNull(variant) }: Test,
  run: RunTask,
): Promise<Ensemble> {
  const { ordered, pruning } = basis;
  const specs = projectionsUnder(name);
  // The finite-size prediction is the curve of `degrees`. The other nulls get theirs from draws that
  // are apart from the shuffles, so that data and shuffles are alike in having no part in it.
  const apart = name === "degrees" ? undefined : await drawsOf(basis, name, variant, run);
  const references =
    apart &&
    specs.map((_, i) =>
      thinnedSteps(cumulate(pooled(apart.map(({ histograms }) => histograms[i])))),
    );
  const model = {
    null: name,
    rule: variant === "pruned" ? pruning.rule : undefined,
    seed: pruning.seed,
  };
  const kinds = KINDS.filter((kind) => specs.some(({ onto }) => onto === kind));
  const batches = await Promise.all(
    batchesOf(shuffles, ordered.graph.counts.taggings).map(async (range) => {
      const [largest, ...ontoEach] = await Promise.all([
        run(ordered, largestInShufflesTask, { ...model, ...range }),
        ...kinds.map((onto) =>
          run(ordered, projectShufflesTask, {
            onto,
            ...model,
            ...range,
            references: references?.filter((_, i) => specs[i].onto === onto),
          }),
        ),
      ]);
      return { largest, projections: largest.map((_, i) => ontoEach.flatMap((each) => each[i])) };
    }),
  );
  return ensembleOf(
    measured,
    batches.flatMap(({ projections }) => projections),
    batches.flatMap(({ largest }) => largest),
    name,
    references,
  );
}
