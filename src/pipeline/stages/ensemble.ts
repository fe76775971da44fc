import type { Ensemble } from "../../compare/ensemble.ts";
import { againstShuffles } from "../analyses/shuffles.ts";
import { variantOf } from "../analysis.ts";
import { analyseVariant } from "../folksonomy.ts";
import type { AnalysisOptions } from "../options.ts";
import type { Setup } from "../tasks/task.ts";

export interface EnsembleOptions extends AnalysisOptions {
  /** Default 99, which allows p-values down to 0.01. */
  shuffles?: number;
}

/** Monte Carlo p-values for the distances and the largest components, from exact shuffles. */
export function ensemble(
  store: string,
  options: EnsembleOptions = {},
  setup: Setup = {},
): Promise<Ensemble> {
  return analyseVariant(store, options, setup, async (snapshot, run, seed) =>
    againstShuffles(
      snapshot,
      await variantOf(snapshot, seed, run),
      options.shuffles ?? 99,
      seed,
      run,
    ),
  );
}
