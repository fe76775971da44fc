import type { Kind } from "../../hypergraph/kinds.ts";
import type { AnalysisOptions } from "../../options/analysis.ts";
import { ONE_VARIANT } from "../../options/analysis.ts";
import { TEXT, upTo } from "../../options/checks.ts";
import { EDGES, type EdgeTestOptions } from "../../options/edges.ts";
import type { OptionTable } from "../../options/option.ts";
import { ONTO_ONE_KIND } from "../../options/projections.ts";

export interface CommunitiesOptions extends AnalysisOptions, EdgeTestOptions {
  /** Default "tag". */
  onto?: Kind;
  /** Default: resource for tags, and tag for the others. */
  via?: Kind[];
  /** The most `vertices` in the result. The communities do not depend on it. Default 60. */
  size?: number;
  /** Also write every vertex's community to this file. */
  csv?: string;
}

export const COMMUNITIES = {
  size: {
    check: upTo(1000),
    default: 60,
    flag: "--size <n>",
    help: "the most vertices in the strongest part, which --json gives",
  },
  csv: { check: TEXT, flag: "--csv <file>", help: "also write every vertex's community" },
  ...ONTO_ONE_KIND,
  fdr: EDGES.fdr,
  null: EDGES.null,
  ...ONE_VARIANT,
} satisfies OptionTable<CommunitiesOptions>;
