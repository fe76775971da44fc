import type { AnalysisOptions, BothVariantsOptions } from "../options/analysis.ts";
import { ResultCache } from "../store/results.ts";
import { Store } from "../store/store.ts";
import type { RunTask } from "../tasks/cached.ts";
import { withTasks } from "../tasks/cached.ts";
import type { Setup, Snapshot } from "../tasks/task.ts";
import { snapshotOf } from "../tasks/task.ts";
import { withRunner } from "../tasks/thread-runner.ts";
import { Stored } from "../view/stored.ts";

/**
 * Opens a store, lets `read` take what the analysis needs, and then lets `analyse` run tasks on that.
 * All reading is in one transaction, so no load can fall between two parts of it. Results are cached
 * in the store, side by side for all its views.
 */
export function analyseStore<Read, Result>(
  path: string,
  options: BothVariantsOptions,
  setup: Setup,
  read: (stored: Stored) => Promise<Read>,
  analyse: (read: Read, run: RunTask) => Promise<Result>,
): Promise<Result> {
  return Store.use(path, options, (store) =>
    withRunner(setup, options.threads, async (runner) => {
      await runner.warmUp?.();
      const { whole, content } = await store.read(async (db) => {
        const stored = await Stored.read(db, options, runner.localThreads);
        return { whole: stored.viewed.whole, content: await read(stored) };
      });
      const cache = new ResultCache(store, snapshotOf(whole).hash, options);
      return withTasks(cache, runner, options, (run) => analyse(content, run));
    }),
  );
}

/** The same for an analysis that needs only the hypergraph of the chosen variant, and the seed. */
export function analyseVariant<T>(
  path: string,
  options: AnalysisOptions,
  setup: Setup,
  analyse: (snapshot: Snapshot, run: RunTask, seed: number) => Promise<T>,
): Promise<T> {
  return analyseStore(
    path,
    options,
    setup,
    async (stored) => ({ ...(await stored.variant(options.variant)), seed: stored.pruning.seed }),
    ({ graph, seed }, run) => analyse(snapshotOf(graph), run, seed),
  );
}
