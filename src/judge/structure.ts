// The result of `structure`: loops, correlations, agreement and distances, beside two null models.

import type { Counts } from "../hypergraph/hypergraph.ts";
import type { Kind } from "../hypergraph/kinds.ts";
import type { StructureMeasure } from "../measure/structure/structure.ts";
import type { Baseline } from "../nulls/all.ts";
import type { Verdict } from "./rules/verdict.ts";
import type { MonteCarlo } from "./statistics/monte-carlo.ts";

/** The little that is kept of one draw. */
export interface DrawnStructure {
  /** In the order of `STRUCTURE_MEASURES`. */
  values: (number | null)[];
  /** The share of the taggings that got another resource, or another tag if that is larger. */
  moved: number;
}

/** A measure in the draws of one null model. `p` is two-sided, and is for this measure alone. */
export interface AgainstNull extends Omit<MonteCarlo, "observed"> {
  /** It allows for the number of tests, and "departs" needs a difference that matters. */
  verdict: Verdict;
  /** Why it is "undecided": the draws are too few, vary too much, or hardly differ from the data. */
  cause?: "fewDraws" | "noise" | "littleMoved";
}

export interface JudgedMeasure extends StructureMeasure {
  /** Null where it is undefined, such as closure where no loop could form. */
  observed: number | null;
  /** Half the 95% interval of `observed`, if that was sampled. */
  margin?: number;
  /** Null if the measure is undefined in the data, or in every draw. */
  nulls: Record<Baseline, AgainstNull | null>;
}

export interface Structure {
  /** Of each null model. */
  draws: number;
  measures: JudgedMeasure[];
  /**
   * Set where a report drew each null model of all the taggings only once. The `draws` were then of
   * this sample, and show how much chance varies around that one.
   */
  spreadFrom?: { by: Kind; counts: Counts };
}
