import type { Kind } from "../../hypergraph/kinds.ts";
import type { AnalysisOptions } from "../../options/analysis.ts";
import { ONE_VARIANT } from "../../options/analysis.ts";
import { upTo } from "../../options/checks.ts";
import { EDGES, type EdgeTestOptions } from "../../options/edges.ts";
import type { OptionTable } from "../../options/option.ts";
import { ONTO_ONE_KIND } from "../../options/projections.ts";

export interface CommunitiesOptions extends AnalysisOptions, EdgeTestOptions {
  /** Default "tag". */
  onto?: Kind;
  /** Default: resource for tags, and tag for the others. */
  via?: Kind[];
  /** The most vertices in the network. Default 60. */
  size?: number;
}

export const COMMUNITIES = {
  size: {
    check: upTo(1000),
    default: 60,
    flag: "--size <n>",
    help: "the most vertices in the network",
  },
  ...ONTO_ONE_KIND,
  fdr: EDGES.fdr,
  null: EDGES.null,
  ...ONE_VARIANT,
} satisfies OptionTable<CommunitiesOptions>;
