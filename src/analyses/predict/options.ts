import type { AnalysisOptions } from "../../options/analysis.ts";
import { ONE_VARIANT } from "../../options/analysis.ts";
import type { OptionTable } from "../../options/option.ts";
import { inGroup } from "../../options/option.ts";
import type { ProjectionOptions } from "../../options/projections.ts";
import { PROJECTION_CHOICE } from "../../options/projections.ts";
import type { RemovalOptions } from "../../options/removal.ts";
import { REMOVAL } from "../../options/removal.ts";

export interface PredictOptions extends AnalysisOptions, ProjectionOptions, RemovalOptions {}

export const PREDICT = {
  ...PROJECTION_CHOICE,
  ...inGroup("Percolation:", REMOVAL),
  ...ONE_VARIANT,
} satisfies OptionTable<PredictOptions>;
