import { KINDS } from "../../hypergraph/kinds.ts";
import type { Removal } from "../../hypergraph/removal.ts";
import { REMOVAL_ORDERS, REMOVAL_RULES } from "../../hypergraph/removal.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { ReportPart } from "../analysis.ts";
import type { Percolation } from "./curves.ts";
import { percolationOf } from "./run.ts";

const REMOVALS: Removal[] = KINDS.flatMap((kind) =>
  REMOVAL_ORDERS.flatMap((order) =>
    REMOVAL_RULES.map((rule) => ({ remove: [kind], keep: {}, rule, order })),
  ),
);

export interface PercolationField {
  /** For each kind, order and rule. */
  percolation: Percolation[] | null;
}

export const part: ReportPart<Percolation[]> = {
  field: "percolation",
  optional: { title: "percolation" },
  async prepare(stored, plan) {
    const { graph } = await stored.inKeyOrder();
    const { seed } = stored.pruning;
    const runs = plan.budget(graph.counts.taggings).percolationRuns;
    return async ({ run }) => ({
      value: await Promise.all(
        REMOVALS.map((removal) => percolationOf(snapshotOf(graph), removal, runs, seed, run)),
      ),
    });
  },
};
