// The options that choose among a projection's edges, for a file, a network or the graph.
import { InputError } from "../base/errors.ts";
import { DEFAULT_FDR, EDGE_NULLS, type EdgeNull, WEIGHTS } from "../measure/edges/settings.ts";
import { COUNT, numeric, oneOf, SWITCH } from "./checks.ts";
import type { OptionTable } from "./option.ts";

/** How pairs are validated. */
export interface EdgeTestOptions {
  /** The false discovery rate. Default 0.05. */
  fdr?: number;
  /**
   * "degrees" tests what a pair shares. "habits" also tests the users who bring it together, and the
   * pair must pass both. That is the default for tags via resource and resources via tag, and is not
   * possible for the others.
   */
  null?: EdgeNull;
}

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
    help: "only pairs that go together more than chance allows",
  },
  fdr: {
    check: numeric((z) => z.number().gt(0).lt(1), "a number between 0 and 1, such as 0.05"),
    flag: "--fdr <rate>",
    help: `the false discovery rate to allow (default: ${DEFAULT_FDR})`,
  },
  null: {
    check: oneOf(EDGE_NULLS),
    flag: "--null <name>",
    help: "test a pair by what it shares (degrees), or also by its users (habits, the default between tags and resources)",
  },
} satisfies OptionTable;

/** Refuses the options of a test where none is to be done. */
export function requireSignificant(
  significant: boolean | undefined,
  options: EdgeTestOptions,
): void {
  const given = (["fdr", "null"] as const).find((name) => options[name] !== undefined);
  if (given && !significant)
    throw new InputError(`--${given} applies only to validated edges. Add --significant.`);
}
