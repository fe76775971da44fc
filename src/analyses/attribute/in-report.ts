import type { ReportPart } from "../analysis.ts";
import { MOST_TAGGINGS_IN_DETAIL } from "../analysis.ts";
import { readBasis } from "../chance/read.ts";
import { ATTRIBUTE } from "./options.ts";
import type { Attribution } from "./parts.ts";
import { attributionOf } from "./run.ts";

export interface AttributionField {
  attribution: Attribution | null;
}

export const part: ReportPart<Attribution> = {
  field: "attribution",
  optional: { mostTaggings: MOST_TAGGINGS_IN_DETAIL, title: "attribution" },
  async prepare(stored, plan) {
    const keyed = await stored.keyed();
    const basis = await readBasis(stored, plan.sampling);
    return async ({ run, variants }) => ({
      value: await attributionOf(keyed, basis, variants.raw, ATTRIBUTE.seeds.default, run, plan),
    });
  },
};
