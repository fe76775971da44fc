import { KINDS } from "../../hypergraph/kinds.ts";
import type { Ensemble } from "../../inference/monte-carlo.ts";
import type { Variant } from "../../inference/variant.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { batchesOf } from "../../tasks/batches.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup, Snapshot } from "../../tasks/task.ts";
import { analyseVariant } from "../analyse-store.ts";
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
  return analyseVariant(store, options, setup, async (snapshot, run, seed) =>
    againstShuffles(snapshot, await variantOf(snapshot, seed, run), options.shuffles, seed, run),
  );
}

/** Holds a variant against exactly projected shuffles. `seed` must be that of its predictions. */
export async function againstShuffles(
  snapshot: Snapshot,
  variant: Variant,
  shuffles: number,
  seed: number,
  run: RunTask,
): Promise<Ensemble> {
  const batches = await Promise.all(
    batchesOf(shuffles, snapshot.graph.counts.taggings).map(async (range) => {
      const [largest, ...ontoEach] = await Promise.all([
        run(snapshot, largestInShufflesTask, { seed, ...range }),
        ...KINDS.map((onto) => run(snapshot, projectShufflesTask, { onto, seed, ...range })),
      ]);
      return { largest, projections: largest.map((_, i) => ontoEach.flatMap((each) => each[i])) };
    }),
  );
  return ensembleOf(
    variant,
    batches.flatMap(({ projections }) => projections),
    batches.flatMap(({ largest }) => largest),
  );
}
