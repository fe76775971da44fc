import type { PartPlan, ReportPart } from "../analysis.ts";
import { MOST_TAGGINGS_DRAWN, MOST_TAGGINGS_IN_DETAIL, MOST_TAGGINGS_ONCE } from "../analysis.ts";
import { readVariants } from "../chance/read.ts";
import { readLadderBasis } from "../habits/run.ts";
import { ATTRIBUTE } from "./options.ts";
import type { Attribution } from "./parts.ts";
import { attributionOf } from "./run.ts";

export interface AttributionField {
  attribution: Attribution | null;
}

/** The larger the data, the less the seed moves its parts. */
function seedsFor(taggings: number, { full }: PartPlan): number {
  if (full || taggings <= MOST_TAGGINGS_IN_DETAIL) return ATTRIBUTE.seeds.default;
  return taggings <= MOST_TAGGINGS_DRAWN ? 2 : 1;
}

export const part: ReportPart<Attribution> = {
  field: "attribution",
  optional: { mostTaggings: MOST_TAGGINGS_ONCE, title: "attribution" },
  async prepare(stored, plan) {
    const { taggings } = stored.viewed.graph.counts;
    const basis = await readLadderBasis(stored, plan);
    const byPaper = await readVariants(
      stored.prunedBy("paper"),
      plan.sampling,
      plan.takesDraws(taggings),
      true,
    );
    return async ({ run, variants }) => ({
      value: await attributionOf(basis, byPaper, variants.raw, seedsFor(taggings, plan), run),
    });
  },
};
