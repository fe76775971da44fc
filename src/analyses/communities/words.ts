// What the terminal and the report both say about communities.

import { cell } from "../../base/text/layout.ts";
import { counted, listed, percent, whole } from "../../base/text/wording.ts";
import type { Kind } from "../../hypergraph/kinds.ts";
import type { Communities } from "./result.ts";

/** The terminal and the report list this many. The JSON and the CSV have all. */
export const GROUPS_LISTED = 20;

const GROUPS_NAMED = 3;
const TAGS_IN_A_NAME = 2;

const nounOf = (onto: Kind, count: number): string =>
  onto === "tag"
    ? counted(count, "topic")
    : `${whole(count)} ${count === 1 ? "community" : "communities"}`;

/** The kinds whose vertices are worth counting in each community. */
export function kindsCounted({ validation }: Communities): Kind[] {
  return validation.fallback === "oneUser" ? ["tag", "resource"] : ["tag", "resource", "user"];
}

/** How many communities there are, and how much of the folksonomy they hold. */
export function countSentence({ onto, groups, validation }: Communities): string {
  if (groups.length === 0) {
    const why = validation.validated > 0 ? " A few stray pairs are not enough." : "";
    return `There is no evidence of ${onto === "tag" ? "topics" : "communities"}, so none is given.${why}`;
  }
  const share = groups.reduce((sum, group) => sum + group.share, 0);
  const held = percent(share > 1 - 1e-12 ? 1 : share, 0);
  return `${nounOf(onto, groups.length)} ${groups.length === 1 ? "holds" : "hold"} ${held} of the taggings.`;
}

/** The count, and the largest few by their leading tags. */
export function summarySentences(found: Communities): string {
  const { groups } = found;
  const names = groups
    .slice(0, GROUPS_NAMED)
    .map(({ tags }) => tags.slice(0, TAGS_IN_A_NAME).map(({ name }) => cell(name)))
    .map((tags) => `“${tags.join(", ")}”`);
  if (names.length === 0) return countSentence(found);
  const lead =
    groups.length === 1 ? "It is" : groups.length > GROUPS_NAMED ? "The largest are" : "They are";
  return `${countSentence(found)} ${lead} ${listed(names)}.`;
}

/** What topics can and cannot tell where they come from one person. Otherwise empty. */
export function oneUserSentences({ validation, groups }: Communities): string {
  if (validation.fallback !== "oneUser" || groups.length === 0) return "";
  return "These groups show how this one person files things. They cannot show that anyone else would agree, and a batch that got the same tags all at once can look like a topic.";
}

/** Counts the communities that a list leaves out, if any. */
export function restSentence({ onto, groups }: Communities): string {
  const rest = groups.slice(GROUPS_LISTED);
  if (rest.length === 0) return "";
  const share = rest.reduce((sum, group) => sum + group.share, 0);
  return `Not listed: ${nounOf(onto, rest.length)} with ${percent(share)} of the taggings.`;
}
