import { type DegreeSource, lawsOf } from "../../options/distributions.ts";
import { chosenProjections } from "../../options/projections.ts";
import { removalOf } from "../../options/removal.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { withoutStore } from "../../tasks/storeless.ts";
import type { Setup } from "../../tasks/task.ts";
import { analyseVariant } from "../analyse-store.ts";
import type { PercolationTheory } from "../percolate/curves.ts";
import type { PredictOptions } from "./options.ts";
import { PREDICT } from "./options.ts";
import type { Theory } from "./theory.ts";
import { theoryOf } from "./theory.ts";

export interface Prediction extends Pick<Theory, "projections" | "components"> {
  /** If projections onto two kinds were chosen. */
  pairs?: Theory["pairs"];
  /** With `remove` or `keep`. */
  percolation?: PercolationTheory;
}

/** The paper's theory alone, from a store's degrees or from distributions. */
export async function predict(
  source: DegreeSource,
  given: PredictOptions,
  setup: Setup,
): Promise<Prediction> {
  const options = resolveOptions(PREDICT, given);
  const removal = removalOf(options);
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
