import {
  comparePercolation,
  type Percolation,
  percolationTheory,
} from "../../compare/percolation.ts";
import type { Removal } from "../../hypergraph/removal.ts";
import { batchesOf } from "../tasks/batches.ts";
import type { RunTask } from "../tasks/cached.ts";
import type { Snapshot } from "../tasks/task.ts";

/** The snapshot must be `inKeyOrder`, since a run draws vertices by their numbers. */
export async function percolationOf(
  snapshot: Snapshot,
  removal: Removal,
  runs: number,
  seed: number,
  run: RunTask,
): Promise<Percolation> {
  const measured = batchesOf(runs, snapshot.graph.counts.taggings).map(
    async ({ count }, batch) => ({
      runs: count,
      curve: await run(snapshot, {
        type: "measurePercolation",
        ...removal,
        runs: count,
        seed,
        batch,
      }),
    }),
  );
  const [batches, predicted] = await Promise.all([
    Promise.all(measured),
    run(snapshot, { type: "predictPercolation", ...removal }),
  ]);
  return comparePercolation(percolationTheory(removal, predicted), batches);
}
