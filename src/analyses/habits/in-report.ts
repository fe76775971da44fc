import type { Habits } from "../../inference/ladder.ts";
import type { ReportPart } from "../analysis.ts";
import { MOST_TAGGINGS_DRAWN } from "../analysis.ts";
import { readBasis } from "../chance/read.ts";
import { habitsOf } from "./run.ts";

export const part: ReportPart<Habits> = {
  field: "habits",
  optional: { mostTaggings: MOST_TAGGINGS_DRAWN, title: "the draws that keep users' habits" },
  async prepare(stored, { sampling }) {
    const basis = await readBasis(stored, sampling);
    return async ({ run, variants }) => ({ value: await habitsOf(basis, variants.raw, run) });
  },
};
