import type { AnalysisOptions } from "../../options/analysis.ts";
import { ONE_VARIANT } from "../../options/analysis.ts";
import { upTo } from "../../options/checks.ts";
import type { OptionTable } from "../../options/option.ts";
import type { RemovalOptions } from "../../options/removal.ts";
import { REMOVAL } from "../../options/removal.ts";

export interface PercolateOptions extends AnalysisOptions, RemovalOptions {
  /** Default: 100, or as many as hold 20 million taggings, and at least 1. */
  runs?: number;
}

export const PERCOLATE = {
  ...REMOVAL,
  runs: {
    check: upTo(100_000),
    flag: "--runs <n>",
    help: "runs to average (default: 100, and fewer above 200,000 taggings)",
  },
  ...ONE_VARIANT,
} satisfies OptionTable<PercolateOptions>;
