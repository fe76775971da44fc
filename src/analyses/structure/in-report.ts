import type { Structure } from "../../judge/structure.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { ReportPart } from "../analysis.ts";
import { withSampleForSpread } from "./borrowed-spread.ts";
import { structureOf } from "./run.ts";

export interface StructureField {
  /** Of the raw variant. */
  structure: Structure | null;
}

export const part: ReportPart<Structure> = {
  field: "structure",
  optional: { title: "loops and distances" },
  async prepare(stored, plan) {
    const { graph } = await stored.inKeyOrder();
    const { seed } = stored.pruning;
    const { loopDraws, loopSample } = plan.budget(graph.counts.taggings);
    const onSample = loopSample > 0 && (await withSampleForSpread(stored, loopSample));
    return async ({ run }) => ({
      value: await (onSample
        ? onSample(run)
        : structureOf(snapshotOf(graph), loopDraws, seed, run)),
    });
  },
};
