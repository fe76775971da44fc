import { snapshotOf } from "../../tasks/task.ts";
import type { ReportPart } from "../analysis.ts";
import type { Structure } from "./result.ts";
import { drawsWithin, structureOf } from "./run.ts";

/** The draws of one null model hold about this many taggings in all. */
const TAGGINGS_IN_DRAWS = 3_800_000;

/** Enough for p = 0.05. */
const MOST_DRAWS = 19;

export interface StructureField {
  /** Of the raw variant. */
  structure: Structure | null;
}

export const part: ReportPart<Structure> = {
  field: "structure",
  optional: { mostTaggings: 2_000_000, title: "loops and distances" },
  async prepare(stored) {
    const { graph } = await stored.inKeyOrder();
    const { seed } = stored.pruning;
    const draws = drawsWithin(TAGGINGS_IN_DRAWS, graph.counts.taggings, MOST_DRAWS);
    return async ({ run }) => ({ value: await structureOf(snapshotOf(graph), draws, seed, run) });
  },
};
