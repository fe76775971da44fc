import type { BothVariantsOptions } from "../../options/analysis.ts";
import { BOTH_VARIANTS } from "../../options/analysis.ts";
import { oneOf } from "../../options/checks.ts";
import type { OptionTable } from "../../options/option.ts";

export const PERIODS = ["year", "month"] as const;

export type PeriodUnit = (typeof PERIODS)[number];

export interface TimelineOptions extends BothVariantsOptions {
  /** Default: "month" if the taggings fall into at most 18 months, else "year". Bare years go by year. */
  by?: PeriodUnit;
}

export const TIMELINE = {
  by: {
    check: oneOf(PERIODS),
    flag: "--by <period>",
    help: "by default month, or year for more than 18 months",
  },
  ...BOTH_VARIANTS,
} satisfies OptionTable<TimelineOptions>;
