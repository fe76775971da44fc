import { snapshotOf } from "../../tasks/task.ts";
import { MOST_TAGGINGS_DRAWN, MOST_TAGGINGS_IN_DETAIL, type ReportPart } from "../analysis.ts";
import { withSampleForSpread } from "./borrowed-spread.ts";
import type { Structure } from "./result.ts";
import { drawsWithin, structureOf } from "./run.ts";

/** The draws of one null model hold about this many taggings in all. */
const TAGGINGS_IN_DRAWS = 1_900_000;

/** Enough for p = 0.05. */
const MOST_DRAWS = 19;

/** The sample whose draws show how much chance varies, where the data is too large for many of its own. */
const SAMPLE_FOR_SPREAD = { share: 1 / 20, fewest: 100_000 };

export interface StructureField {
  /** Of the raw variant. */
  structure: Structure | null;
}

export const part: ReportPart<Structure> = {
  field: "structure",
  optional: { mostTaggings: MOST_TAGGINGS_DRAWN, title: "loops and distances" },
  async prepare(stored, { full }) {
    const { graph } = await stored.inKeyOrder();
    const { seed } = stored.pruning;
    const { taggings } = graph.counts;
    if (!full && taggings > MOST_TAGGINGS_IN_DETAIL) {
      const { share, fewest } = SAMPLE_FOR_SPREAD;
      const work = await withSampleForSpread(stored, Math.max(fewest, share * taggings));
      if (work) return async ({ run }) => ({ value: await work(run) });
    }
    // A full report spends twice as much.
    const draws = drawsWithin((full ? 2 : 1) * TAGGINGS_IN_DRAWS, taggings, MOST_DRAWS);
    return async ({ run }) => ({ value: await structureOf(snapshotOf(graph), draws, seed, run) });
  },
};
