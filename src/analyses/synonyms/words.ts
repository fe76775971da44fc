// The words that the terminal, the CSV and the report share.
import { counted, whole } from "../../base/text/wording.ts";
import type { Difference, Grounds, Synonyms } from "./result.ts";
import { USE_LIMITS } from "./use.ts";

const DIFFERENCES: Record<Difference, string> = {
  key: "the same name",
  case: "capitals",
  accents: "accents",
  separators: "spaces or punctuation",
  plural: "singular and plural",
  slip: "one letter",
};

export function evidenceInWords({ reason, evidence }: Grounds): string {
  if (reason === "spelling") return DIFFERENCES[evidence.difference];
  return `${counted(evidence.sharedResources, "resource")} and ${counted(evidence.sharedUsers, "user")} in common`;
}

export function foundSentence({ found: { spelling, use } }: Synonyms): string {
  if (spelling + use === 0) return "No two tags seem to mean the same.";
  const start = `${counted(spelling + use, "pair")} of tags may mean the same`;
  if (spelling === 0 || use === 0)
    return `${start}, going by their ${use === 0 ? "spelling" : "use"}.`;
  return `${start}: ${whole(spelling)} going by their spelling, and ${whole(use)} by their use.`;
}

/** Says so if the data has too few users for anything but spelling. */
export function spellingOnlySentence({ comparedByUse }: Synonyms): string | false {
  return (
    comparedByUse < 2 &&
    `Only spellings were compared. Comparing how tags are used takes tags that have ${USE_LIMITS.leastUsers} users or more.`
  );
}

export const CAUTION =
  "These are candidates for you to review. Some are only related, or merely look alike.";
