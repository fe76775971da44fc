import type { ReportPart } from "../analysis.ts";
import { MOST_TAGGINGS_DRAWN, MOST_TAGGINGS_IN_DETAIL } from "../analysis.ts";
import { ATTRIBUTE } from "./options.ts";
import type { Attribution } from "./parts.ts";
import { attributionOf, readForAttribution } from "./run.ts";

/** The seed hardly moves the parts of large data, and two show that. */
const SEEDS_OF_LARGE_DATA = 2;

export interface AttributionField {
  attribution: Attribution | null;
}

export const part: ReportPart<Attribution> = {
  field: "attribution",
  optional: { mostTaggings: MOST_TAGGINGS_DRAWN, title: "attribution", isExact: true },
  async prepare(stored, plan) {
    const read = await readForAttribution(stored, plan.sampling);
    const isLarge = !plan.full && stored.viewed.graph.counts.taggings > MOST_TAGGINGS_IN_DETAIL;
    const seeds = isLarge ? SEEDS_OF_LARGE_DATA : ATTRIBUTE.seeds.default;
    return async ({ run, variants }) => ({
      value: await attributionOf(read, variants.raw, seeds, run),
    });
  },
};
