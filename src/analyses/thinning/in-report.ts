import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { KINDS, PROJECTIONS } from "../../hypergraph/kinds.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { ReportPart } from "../analysis.ts";
import { limitsFor } from "../chance/vertex-sample.ts";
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
  optional: { title: "the random subset" },
  async prepare(stored, { sampling }) {
    const { graph } = await stored.inKeyOrder();
    const size = (await stored.pruned()).graph.counts.taggings;
    const params = { size, seed: stored.pruning.seed, ...limitsFor(graph, sampling) };
    return async ({ run }) => {
      if (size === graph.counts.taggings) return { value: null };
      const tasks = KINDS.map((onto) => run(snapshotOf(graph), thinnedTask, { onto, ...params }));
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
