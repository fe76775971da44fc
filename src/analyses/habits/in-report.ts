import type { Habits } from "../../judge/ladder.ts";
import type { ReportPart } from "../analysis.ts";
import { MOST_TAGGINGS_ONCE } from "../analysis.ts";
import { habitsOf, readLadderBasis } from "./run.ts";

export const part: ReportPart<Habits> = {
  field: "habits",
  optional: { mostTaggings: MOST_TAGGINGS_ONCE, title: "the draws that keep users' habits" },
  async prepare(stored, plan) {
    const basis = await readLadderBasis(stored, plan);
    return async ({ run, variants }) => ({ value: await habitsOf(basis, variants.raw, run) });
  },
};
