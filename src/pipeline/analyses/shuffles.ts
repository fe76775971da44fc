import { type Ensemble, ensembleOf } from "../../compare/ensemble.ts";
import type { Variant } from "../../compare/variant.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import { batchesOf } from "../tasks/batches.ts";
import type { RunTask } from "../tasks/cached.ts";
import type { Snapshot } from "../tasks/task.ts";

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
        run(snapshot, { type: "largestInShuffles", seed, ...range }),
        ...KINDS.map((onto) => run(snapshot, { type: "projectShuffles", onto, seed, ...range })),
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
