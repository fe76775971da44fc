import { PAIRS } from "../../hypergraph/two-kinds.ts";
import type { VariantName } from "../../prune/rules.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { ReportPart } from "../analysis.ts";
import type { PairProjection } from "./two-kinds.ts";
import { pairsOf } from "./two-kinds.ts";

export interface PairsField {
  /** The six projections onto two kinds. */
  pairs: Record<VariantName, PairProjection[]> | null;
}

export const part: ReportPart<PairsField["pairs"]> = {
  field: "pairs",
  optional: { title: "projections onto two kinds" },
  async prepare(stored) {
    const graphs = [stored.viewed.graph, (await stored.pruned()).graph];
    return async ({ run }) => {
      const [raw, pruned] = await Promise.all(
        graphs.map((graph) => pairsOf(snapshotOf(graph), PAIRS, run)),
      );
      return { value: { raw, pruned } };
    };
  },
};
