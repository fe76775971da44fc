import type { PercolationTheory } from "../../compare/percolation.ts";
import type { Theory } from "../../compare/theory.ts";
import { theoryOf } from "../analyses/theory.ts";
import { type DegreeSource, lawsOf } from "../distributions.ts";
import { analyseVariant } from "../folksonomy.ts";
import type { AnalysisOptions } from "../options.ts";
import { chosenProjections, type ProjectionOptions } from "../projection-options.ts";
import { type RemovalOptions, splitRemoval } from "../removal-options.ts";
import { withoutStore } from "../tasks/storeless.ts";
import type { Setup } from "../tasks/task.ts";

export interface PredictOptions extends AnalysisOptions, ProjectionOptions, RemovalOptions {}

export interface Prediction extends Pick<Theory, "projections" | "components"> {
  /** If projections onto two kinds were chosen. */
  pairs?: Theory["pairs"];
  /** With `remove` or `keep`. */
  percolation?: PercolationTheory;
}

/** The paper's theory alone, from a store's degrees or from distributions. */
export async function predict(
  source: DegreeSource,
  predictOptions: PredictOptions = {},
  setup: Setup = {},
): Promise<Prediction> {
  const [removal, options] = splitRemoval(predictOptions);
  const chosen = chosenProjections(options);
  const removals = removal ? [removal] : [];
  const { pairs, percolation, ...always } = await (typeof source === "string"
    ? analyseVariant(source, options, setup, (snapshot, run) =>
        theoryOf(snapshot, undefined, chosen, removals, run),
      )
    : withoutStore(setup, options, (snapshot, run) =>
        theoryOf(snapshot, lawsOf(source, options), chosen, removals, run),
      ));
  return {
    ...always,
    ...(pairs.length > 0 && { pairs }),
    ...(removal && { percolation: percolation[0] }),
  };
}
