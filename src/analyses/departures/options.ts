import type { Kind } from "../../hypergraph/kinds.ts";
import type { AnalysisOptions } from "../../options/analysis.ts";
import { ONE_VARIANT } from "../../options/analysis.ts";
import { TEXT, upTo } from "../../options/checks.ts";
import type { OptionTable } from "../../options/option.ts";
import { ONTO_ONE_KIND } from "../../options/projections.ts";

export interface DeparturesOptions extends AnalysisOptions {
  /** Default: each kind. */
  onto?: Kind;
  /** Default: each other kind, and both. */
  via?: Kind[];
  /** The length of each list. Default 10. */
  top?: number;
  /** Also write every vertex's figures, for all nine projections, to this file. */
  csv?: string;
}

export const DEPARTURES = {
  top: { check: upTo(10_000), default: 10, flag: "--top <n>", help: "the length of each list" },
  csv: { check: TEXT, flag: "--csv <file>", help: "also write every vertex's figures" },
  ...ONTO_ONE_KIND,
  ...ONE_VARIANT,
} satisfies OptionTable<DeparturesOptions>;
