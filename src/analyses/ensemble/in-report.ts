import { VARIANTS } from "../../prune/rules.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { ReportCore, ReportPart } from "../analysis.ts";
import { againstShuffles } from "./run.ts";

export const part: ReportPart<ReportCore["ensembles"]> = {
  field: "ensembles",
  async prepare(stored, { shuffles }) {
    const graphs = { raw: stored.viewed.graph, pruned: (await stored.pruned()).graph };
    const { seed } = stored.pruning;
    return async ({ run, variants }) => {
      if (shuffles === 0) return { value: null };
      const [raw, pruned] = await Promise.all(
        VARIANTS.map(async (name) =>
          againstShuffles(snapshotOf(graphs[name]), await variants[name], shuffles, seed, run),
        ),
      );
      return { value: { raw, pruned } };
    };
  },
};
