// The options that choose among a projection's edges, for a file, a network or the graph.
import { DEFAULT_FDR, WEIGHTS } from "../measure/edge-settings.ts";
import { COUNT, numeric, oneOf, SWITCH } from "./checks.ts";
import type { OptionTable } from "./option.ts";

export const EDGES = {
  weight: {
    check: oneOf(WEIGHTS),
    flag: "--weight <name>",
    help: "an edge's strength; by default shared",
  },
  topK: { check: COUNT, flag: "--top-k <n>", help: "keep each vertex's strongest neighbours only" },
  minShared: {
    check: COUNT,
    flag: "--min-shared <n>",
    help: "the fewest connectors to share (default: 1)",
  },
  significant: {
    check: SWITCH,
    flag: "--significant",
    help: "only pairs that share more than chance allows",
  },
  fdr: {
    check: numeric((z) => z.number().gt(0).lt(1), "a number between 0 and 1, such as 0.05"),
    flag: "--fdr <rate>",
    help: `the false discovery rate to allow (default: ${DEFAULT_FDR})`,
  },
} satisfies OptionTable;
