import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { KINDS, PROJECTIONS } from "../../hypergraph/kinds.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { ReportPart } from "../analysis.ts";
import { thinnedTask } from "./tasks.ts";

/** A random subset of the raw taggings, as many as pruning keeps. It shows what thinning alone does. */
export interface Thinned {
  taggings: number;
  projections: (ProjectionSpec & { ks: { observedTheory: number; observedFiniteSize: number } })[];
}

export interface ThinnedField {
  /** Also null if pruning removes nothing. */
  thinned: Thinned | null;
}

export const part: ReportPart<Thinned> = {
  field: "thinned",
  optional: { mostTaggings: 5_000_000, title: "the random subset" },
  async prepare(stored) {
    const { graph } = await stored.inKeyOrder();
    const size = (await stored.pruned()).graph.counts.taggings;
    const { seed } = stored.pruning;
    return async ({ run }) => {
      if (size === graph.counts.taggings) return { value: null };
      const tasks = KINDS.map((onto) => run(snapshotOf(graph), thinnedTask, { onto, size, seed }));
      const distances = (await Promise.all(tasks)).flat();
      const projections = PROJECTIONS.map(({ onto, via }, i) => ({
        onto,
        via: [...via],
        ks: distances[i],
      }));
      return { value: { taggings: size, projections } };
    };
  },
};
