import type { Removal } from "../../hypergraph/removal.ts";
import { nothingRemoved, removalOf } from "../../options/removal.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { affordable, batchesOf } from "../../tasks/batches.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup, Snapshot } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { analyseStore } from "../analyse-store.ts";
import { comparePercolation, type Percolation, percolationTheory } from "./curves.ts";
import type { PercolateOptions } from "./options.ts";
import { PERCOLATE } from "./options.ts";
import { percolationTask, percolationTheoryTask } from "./tasks.ts";

/** The largest cluster as vertices are removed, measured and predicted. */
export async function percolate(
  store: string,
  given: PercolateOptions,
  setup: Setup,
): Promise<Percolation> {
  const options = resolveOptions(PERCOLATE, given);
  const removal = removalOf(options);
  if (!removal) throw nothingRemoved();
  return analyseStore(
    store,
    options,
    setup,
    async (stored) => ({
      ...(await stored.inKeyOrder(options.variant)),
      seed: stored.pruning.seed,
    }),
    ({ graph, seed }, run) => {
      const runs = options.runs ?? affordable(20_000_000, graph.counts.taggings, 100);
      return percolationOf(snapshotOf(graph), removal, runs, seed, run);
    },
  );
}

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
      curve: await run(snapshot, percolationTask, { ...removal, runs: count, seed, batch }),
    }),
  );
  const [batches, predicted] = await Promise.all([
    Promise.all(measured),
    run(snapshot, percolationTheoryTask, removal),
  ]);
  return comparePercolation(percolationTheory(removal, predicted), batches);
}
