import type { NullName } from "../../nulls/all.ts";
import { NULL_NAMES } from "../../nulls/all.ts";
import type { AnalysisOptions } from "../../options/analysis.ts";
import { ONE_VARIANT } from "../../options/analysis.ts";
import { oneOf, upTo } from "../../options/checks.ts";
import type { OptionTable } from "../../options/option.ts";

export interface EnsembleOptions extends AnalysisOptions {
  /** Default 99, which allows p-values down to 0.01. */
  shuffles?: number;
  /** What a shuffle keeps. Default "degrees"; for the pruned variant "habits", with each shuffle pruned. */
  null?: NullName;
}

export const ENSEMBLE = {
  shuffles: { check: upTo(100_000), default: 99, flag: "--shuffles <n>", help: "how many to make" },
  null: {
    check: oneOf(NULL_NAMES),
    flag: "--null <name>",
    help: "what a shuffle keeps; by default degrees, or habits for the pruned variant",
  },
  ...ONE_VARIANT,
} satisfies OptionTable<EnsembleOptions>;
