import { cell } from "../../base/text/layout.ts";
import { counted } from "../../base/text/wording.ts";
import type { PersonalFinding } from "../analysis.ts";
import type { Synonyms } from "./result.ts";

const EXAMPLES = 3;

export function personalFinding(synonyms: Synonyms | null): PersonalFinding {
  const head = { topic: "duplicates", question: "Are some tags duplicates?" } as const;
  if (!synonyms?.pairs.length) {
    return {
      ...head,
      answer: "None was found.",
      gist: "No tag's name is a spelling of another's.",
    };
  }
  const { pairs, found } = synonyms;
  const examples = pairs
    .slice(0, EXAMPLES)
    .map(({ from, to }) => `“${cell(from.name)}” and “${cell(to.name)}”`);
  return {
    ...head,
    answer: `Probably: ${counted(found.spelling + found.use, "pair")} to review.`,
    gist: `These are spelled alike: ${examples.join("; ")}.`,
  };
}
