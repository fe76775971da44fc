import { KINDS } from "../../hypergraph/kinds.ts";
import type { Removal } from "../../hypergraph/removal.ts";
import { REMOVAL_ORDERS, REMOVAL_RULES } from "../../hypergraph/removal.ts";
import { affordable } from "../../tasks/batches.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { MOST_TAGGINGS_ONCE, type ReportPart } from "../analysis.ts";
import type { Percolation } from "./curves.ts";
import { percolationOf } from "./run.ts";

const REMOVALS: Removal[] = KINDS.flatMap((kind) =>
  REMOVAL_ORDERS.flatMap((order) =>
    REMOVAL_RULES.map((rule) => ({ remove: [kind], keep: {}, rule, order })),
  ),
);

/** A curve gets as many runs as these two allow, and at least one. */
const TAGGINGS_PER_CURVE = 400_000;
const MOST_RUNS = 10;

export interface PercolationField {
  /** For each kind, order and rule. */
  percolation: Percolation[] | null;
}

export const part: ReportPart<Percolation[]> = {
  field: "percolation",
  // A sample falls apart sooner than the whole.
  optional: { mostTaggings: MOST_TAGGINGS_ONCE, title: "percolation" },
  async prepare(stored) {
    const { graph } = await stored.inKeyOrder();
    const { seed } = stored.pruning;
    const runs = affordable(TAGGINGS_PER_CURVE, graph.counts.taggings, MOST_RUNS);
    return async ({ run }) => ({
      value: await Promise.all(
        REMOVALS.map((removal) => percolationOf(snapshotOf(graph), removal, runs, seed, run)),
      ),
    });
  },
};
