import type { ReportPart } from "../analysis.ts";
import { readBasis, readVariants } from "../chance/read.ts";
import type { Attribution } from "./parts.ts";
import { attributionOf } from "./run.ts";

export interface AttributionField {
  attribution: Attribution | null;
}

export const part: ReportPart<Attribution> = {
  field: "attribution",
  optional: { title: "attribution" },
  async prepare(stored, plan) {
    const budget = plan.budget(stored.viewed.graph.counts.taggings);
    const basis = await readBasis(stored, budget.ladderDraws, plan.sampling);
    const byPaper = await readVariants(
      stored.prunedBy("paper"),
      plan.sampling,
      budget.verdictDraws,
      true,
    );
    return async ({ run, variants }) => ({
      value: await attributionOf(basis, byPaper, variants.raw, budget.pruningSeeds, run),
    });
  },
};
