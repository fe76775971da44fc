import type { Habits } from "../../inference/ladder.ts";
import type { ReportPart } from "../analysis.ts";
import { MOST_TAGGINGS_DRAWN, MOST_TAGGINGS_ONCE } from "../analysis.ts";
import { readBasis } from "../chance/read.ts";
import { habitsFromOneDraw, habitsOf } from "./run.ts";

export const part: ReportPart<Habits> = {
  field: "habits",
  optional: { mostTaggings: MOST_TAGGINGS_ONCE, title: "the draws that keep users' habits" },
  async prepare(stored, { full, sampling }) {
    const basis = await readBasis(stored, sampling);
    const isHuge = !full && stored.viewed.graph.counts.taggings > MOST_TAGGINGS_DRAWN;
    const ladder = isHuge ? habitsFromOneDraw : habitsOf;
    return async ({ run, variants }) => ({ value: await ladder(basis, variants.raw, run) });
  },
};
