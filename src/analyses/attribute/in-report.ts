import type { ReportPart } from "../analysis.ts";
import { MOST_TAGGINGS_IN_DETAIL } from "../analysis.ts";
import { ATTRIBUTE } from "./options.ts";
import type { Attribution } from "./parts.ts";
import { attributionOf } from "./run.ts";

export interface AttributionField {
  attribution: Attribution | null;
}

export const part: ReportPart<Attribution> = {
  field: "attribution",
  optional: { mostTaggings: MOST_TAGGINGS_IN_DETAIL, title: "attribution" },
  async prepare(stored) {
    const keyed = await stored.keyed();
    const { seed } = stored.pruning;
    return async ({ run, variants }) => ({
      value: await attributionOf(keyed, await variants.raw, seed, ATTRIBUTE.seeds.default, run),
    });
  },
};
