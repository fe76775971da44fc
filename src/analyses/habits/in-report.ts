import type { Habits } from "../../judge/ladder.ts";
import type { ReportPart } from "../analysis.ts";
import { readBasis } from "../chance/read.ts";
import { habitsOf } from "./run.ts";

export const part: ReportPart<Habits> = {
  field: "habits",
  optional: { title: "the draws that keep users' habits" },
  async prepare(stored, plan) {
    const { ladderDraws } = plan.budget(stored.viewed.graph.counts.taggings);
    const basis = await readBasis(stored, ladderDraws, plan.sampling);
    return async ({ run, variants }) => ({ value: await habitsOf(basis, variants.raw, run) });
  },
};
