import type { AnalysisOptions } from "../../options/analysis.ts";
import { ONE_VARIANT } from "../../options/analysis.ts";
import { upTo } from "../../options/checks.ts";
import type { OptionTable } from "../../options/option.ts";

export interface EnsembleOptions extends AnalysisOptions {
  /** Default 99, which allows p-values down to 0.01. */
  shuffles?: number;
}

export const ENSEMBLE = {
  shuffles: { check: upTo(100_000), default: 99, flag: "--shuffles <n>", help: "how many to make" },
  ...ONE_VARIANT,
} satisfies OptionTable<EnsembleOptions>;
