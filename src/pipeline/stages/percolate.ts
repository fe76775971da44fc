import type { Percolation } from "../../compare/percolation.ts";
import { inKeyOrder } from "../../hypergraph/keyed.ts";
import { percolationOf } from "../analyses/percolation.ts";
import { upTo } from "../checks.ts";
import { analyseStore, chooseKeyed } from "../folksonomy.ts";
import { type AnalysisOptions, checkOptions } from "../options.ts";
import { nothingRemoved, type RemovalOptions, splitRemoval } from "../removal-options.ts";
import { affordable } from "../tasks/batches.ts";
import type { Setup } from "../tasks/task.ts";
import { snapshotOf } from "../tasks/task.ts";

export interface PercolateOptions extends AnalysisOptions, RemovalOptions {
  /** Default: 100, or as many as hold 20 million taggings, and at least 1. */
  runs?: number;
}

/** The largest cluster as vertices are removed, measured and predicted. */
export async function percolate(
  store: string,
  percolateOptions: PercolateOptions,
  setup: Setup = {},
): Promise<Percolation> {
  const [removal, options] = splitRemoval(percolateOptions ?? {});
  if (!removal) throw nothingRemoved();
  checkOptions(options, { runs: upTo(100_000) });
  return analyseStore(
    store,
    options,
    setup,
    (db, viewed, { seed }) => ({ graph: inKeyOrder(chooseKeyed(db, viewed, options)).graph, seed }),
    ({ graph, seed }, run) => {
      const runs = options.runs ?? affordable(20_000_000, graph.counts.taggings, 100);
      return percolationOf(snapshotOf(graph), removal, runs, seed, run);
    },
  );
}
