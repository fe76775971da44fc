import type { BothVariantsOptions, SamplingOptions } from "../options/analysis.ts";
import { BOTH_VARIANTS, SAMPLING } from "../options/analysis.ts";
import { SWITCH, TEXT, upTo } from "../options/checks.ts";
import type { OptionTable } from "../options/option.ts";

export interface ReportOptions extends BothVariantsOptions, SamplingOptions {
  /** The folder to write. Default: that of a `store.db`, else NAME-report after the store. */
  out?: string;
  /** Exactly projected shuffles of each variant, for bands and p-values. Default none. */
  shuffles?: number;
  /** Take no samples, whatever that costs. Default false. */
  full?: boolean;
  /** Leave the further analyses out, unless `full` is set. Default false. */
  brief?: boolean;
}

/** How much a report does. `run` and schedules have these options too. */
export const REPORT_DEPTH = {
  shuffles: {
    check: upTo(100_000),
    flag: "--shuffles <n>",
    help: "exact shuffles, for bands and p-values (default: none)",
  },
  full: {
    check: SWITCH,
    flag: "--full",
    help: "use all the taggings and vertices, however large the data",
  },
  brief: {
    check: SWITCH,
    flag: "--brief",
    help: "only the projections onto one kind and the components",
    conflicts: ["full"],
  },
} satisfies OptionTable;

export const REPORT = {
  out: {
    check: TEXT,
    flag: "--out <dir>",
    help: "the folder to write (default: that of a store.db, else NAME-report)",
    incidental: true,
  },
  ...REPORT_DEPTH,
  ...SAMPLING,
  ...BOTH_VARIANTS,
} satisfies OptionTable<ReportOptions>;

/** The view applies to every store. */
export interface CompareOptions extends SamplingOptions, BothVariantsOptions {
  /** The folder to write. Default "comparison-report". */
  out?: string;
}

export const COMPARE = {
  out: { ...REPORT.out, help: "the folder to write (default: comparison-report)" },
  ...SAMPLING,
  ...BOTH_VARIANTS,
} satisfies OptionTable<CompareOptions>;
