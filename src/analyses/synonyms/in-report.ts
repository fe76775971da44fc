import type { ReportPart } from "../analysis.ts";
import { findCandidates, readTags } from "./candidates.ts";
import { personalFinding } from "./personal.ts";
import { REASONS, type Synonyms } from "./result.ts";

const LISTED_OF_EACH_REASON = 15;

export interface SynonymsField {
  /** Of the raw variant, with the best pairs of each reason. */
  synonyms: Synonyms | null;
}

export const part: ReportPart<Synonyms> = {
  field: "synonyms",
  optional: { title: "synonyms" },
  forOneUser: personalFinding,
  async prepare(stored, plan) {
    const tags = await readTags(stored);
    return async ({ run }) => {
      const { best, ...counts } = await findCandidates(tags, run, plan);
      const pairs = REASONS.flatMap((reason) => best(LISTED_OF_EACH_REASON, reason));
      return { value: { pairs: pairs.sort((a, b) => b.score - a.score), ...counts } };
    };
  },
};
