import type { EdgeFilter } from "../../measure/edges/settings.ts";
import { DEFAULT_MAX_EDGES } from "../../measure/edges/settings.ts";
import type { AnalysisOptions, SamplingOptions } from "../../options/analysis.ts";
import { ONE_VARIANT, SAMPLING } from "../../options/analysis.ts";
import { COUNT, numeric, SWITCH, TEXT } from "../../options/checks.ts";
import { EDGES, type EdgeTestOptions } from "../../options/edges.ts";
import type { OptionTable } from "../../options/option.ts";
import { inGroup } from "../../options/option.ts";
import type { ProjectionOptions } from "../../options/projections.ts";
import { PROJECTION_CHOICE } from "../../options/projections.ts";

export interface EdgeOptions extends Partial<EdgeFilter>, EdgeTestOptions {
  /** Refuse to write more edges than this. Default 10 million. */
  maxEdges?: number;
  /** Only the pairs that go together more than chance allows. The other filters apply to those. */
  significant?: boolean;
}

export interface ProjectOptions
  extends AnalysisOptions,
    ProjectionOptions,
    EdgeOptions,
    SamplingOptions {
  /** Also write the edges of the one projection chosen to this .csv or .graphml file. */
  edges?: string;
}

export const PROJECT = {
  ...PROJECTION_CHOICE,
  all: {
    check: SWITCH,
    flag: "--all",
    help: "all nine projections onto one kind",
    conflicts: ["onto", "via"],
  },
  ...SAMPLING,
  ...inGroup("Weighted edges:", {
    edges: {
      check: TEXT,
      flag: "--edges <file>",
      help: "also write the edges, to a .csv or .graphml file",
    },
    ...EDGES,
    minWeight: {
      check: numeric((z) => z.number().min(0), "a number from 0"),
      flag: "--min-weight <x>",
      help: "the lowest weight to keep",
    },
    maxEdges: {
      check: COUNT,
      flag: "--max-edges <n>",
      help: `refuse to write more (default: ${DEFAULT_MAX_EDGES})`,
    },
  }),
  ...ONE_VARIANT,
} satisfies OptionTable<ProjectOptions>;
