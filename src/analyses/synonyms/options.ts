import type { AnalysisOptions } from "../../options/analysis.ts";
import { ONE_VARIANT } from "../../options/analysis.ts";
import { oneOf, TEXT, upTo } from "../../options/checks.ts";
import type { OptionTable } from "../../options/option.ts";
import { REASONS, type Reason } from "./result.ts";

export interface SynonymsOptions extends AnalysisOptions {
  /** The most pairs to list. Default 50. */
  top?: number;
  /** List only the pairs that were found by "spelling", or by "use". Default: both. */
  reason?: Reason;
  /** Also write the listed pairs to this file. Once reviewed, it serves as `mergeTags` of a load. */
  csv?: string;
}

export const SYNONYMS = {
  top: { check: upTo(100_000), default: 50, flag: "--top <n>", help: "the most pairs to list" },
  reason: { check: oneOf(REASONS), flag: "--reason <name>", help: "list only pairs of this sort" },
  csv: { check: TEXT, flag: "--csv <file>", help: "also write the pairs, for --merge-tags" },
  ...ONE_VARIANT,
} satisfies OptionTable<SynonymsOptions>;
