// What the terminal and the report both say about communities.

import { cell } from "../../base/text/layout.ts";
import { counted, listed, percent, whole } from "../../base/text/wording.ts";
import type { Kind } from "../../hypergraph/kinds.ts";
import { ALSO } from "../../measure/communities/memberships.ts";
import { rolesFor } from "../../measure/communities/roles.ts";
import type { Communities, CommunityGroup, Leader } from "./result.ts";

/** The terminal and the report list this many. The JSON and the CSV have all. */
export const GROUPS_LISTED = 20;

const GROUPS_NAMED = 3;
const TAGS_IN_A_NAME = 2;

const singularOf = (onto: Kind): string => (onto === "tag" ? "topic" : "community");
const pluralOf = (onto: Kind): string => (onto === "tag" ? "topics" : "communities");
const nounOf = (onto: Kind, count: number): string =>
  `${whole(count)} ${count === 1 ? singularOf(onto) : pluralOf(onto)}`;

function heldBy(groups: CommunityGroup[], decimals: number): string {
  const share = groups.reduce((sum, group) => sum + group.share, 0);
  return percent(share > 1 - 1e-12 ? 1 : share, decimals);
}

export const isConfirmed = ({ evidence }: CommunityGroup): boolean => evidence.verdict === "found";

export const hasOneUser = (found: Communities): boolean =>
  rolesFor(found).user === "user" && !found.heldOut.includes("user");

/** The kinds whose vertices are worth counting in each community. */
export function kindsCounted(found: Communities): Kind[] {
  return hasOneUser(found) ? ["tag", "resource"] : ["tag", "resource", "user"];
}

/** Where each resource has one user, none is better known than another. */
export const bestKnown = ({ resources }: CommunityGroup): Leader[] =>
  resources.filter(({ users }) => users > 1);

/** How many communities there are, how much the largest holds, and how many hold by themselves. */
export function countSentences({ onto, groups, evidence }: Communities): string {
  if (evidence.verdict === "undecided")
    return `There is too little data to tell whether there are ${pluralOf(onto)}, so none is given.`;
  if (groups.length === 0) return `There is no evidence of ${pluralOf(onto)}, so none is given.`;
  const all = `${nounOf(onto, groups.length)} ${groups.length === 1 ? "holds" : "hold"} ${heldBy(groups, 0)} of the taggings`;
  if (groups.length === 1)
    return `${all}. It is ${isConfirmed(groups[0]) ? "" : "not "}confirmed by itself.`;
  const largest = heldBy(groups.slice(0, 1), 0);
  const sizes =
    groups[0].share > 0.5
      ? `${all}, but one of them alone holds ${largest}.`
      : `${all}, and the largest holds ${largest}.`;
  const confirmed = groups.filter(isConfirmed);
  if (confirmed.length === groups.length) return `${sizes} Each is confirmed by itself.`;
  if (confirmed.length === 0)
    return `${sizes} They pass the test together, but none is confirmed by itself.`;
  const verb = confirmed.length === 1 ? "is confirmed by itself" : "are confirmed by themselves";
  return `${sizes} Of these, ${whole(confirmed.length)} with ${heldBy(confirmed, 0)} of the taggings ${verb}.`;
}

/** The count, and the largest few confirmed ones by their leading tags. */
export function summarySentences(found: Communities): string {
  const confirmed = found.groups.filter(isConfirmed);
  const names = confirmed
    .slice(0, GROUPS_NAMED)
    .map(({ tags }) => tags.slice(0, TAGS_IN_A_NAME).map(({ name }) => cell(name)))
    .map((tags) => `“${tags.join(", ")}”`);
  if (names.length === 0) return countSentences(found);
  const largest = confirmed.length < found.groups.length ? "The largest of those" : "The largest";
  const lead =
    names.length === 1 ? "It is" : confirmed.length > GROUPS_NAMED ? `${largest} are` : "They are";
  return `${countSentences(found)} ${lead} ${listed(names)}.`;
}

/** The test on halves, and what came of it. */
export function testSentences(found: Communities): string {
  const { onto, heldOut, evidence } = found;
  const { tag, resource } = rolesFor(found);
  const method = `Any network can be divided, so the data was also split into halves that share ${listed(heldOut.map((kind) => `no ${kind}`))}, and ${pluralOf(onto)} from each half were tried on the other.`;
  const { ratio, p, verdict } = evidence;
  if (ratio === null || p === null)
    return `${method} The halves have too few pairs of ${tag}s in common for a test.`;
  const chance = p < 0.001 ? "p < 0.001" : `p = ${p}`;
  const result = `There, two ${tag}s of one ${resource} lie in one ${singularOf(onto)} ${ratio.toFixed(2)} times as often as by chance (${chance})`;
  const ending = {
    found: "",
    none: `, which is too little to show ${pluralOf(onto)}`,
    undecided: `, but with so few pairs the test could have missed ${pluralOf(onto)}`,
  };
  return `${method} ${result}${ending[verdict]}.`;
}

/** Why a community does not hold by itself. Empty if it does. */
export function doubtAbout({ evidence }: CommunityGroup): string {
  return { found: "", none: "not confirmed", undecided: "too little data to confirm" }[
    evidence.verdict
  ];
}

/** Says so if one of several users made most of a community's taggings. Otherwise empty. */
export function oneVoiceSentence(found: Communities, { users, counts }: CommunityGroup): string {
  const share = users[0].taggings / counts.taggings;
  if (hasOneUser(found) || share <= 0.5) return "";
  return `One user made ${percent(share, 0)} of its taggings.`;
}

/** How many tags and resources belong to several communities. Empty if none does. */
export function severalSentence({ onto, inSeveral }: Communities): string {
  const kinds = (["tag", "resource"] as const).filter((kind) => inSeveral[kind] > 0);
  if (kinds.length === 0) return "";
  const verb = inSeveral.tag + inSeveral.resource === 1 ? "belongs" : "belong";
  return `${listed(kinds.map((kind) => counted(inSeveral[kind], kind)))} ${verb} to several ${pluralOf(onto)}, with at least ${percent(ALSO.share, 0)} of the taggings in a further one.`;
}

/** What topics can and cannot tell where they come from one person. Otherwise empty. */
export function oneUserSentences(found: Communities): string {
  if (!hasOneUser(found) || found.groups.length === 0) return "";
  return "These groups show how this one person files things. They cannot show that anyone else would agree, and a batch that got nearly the same tags all at once can look like a topic.";
}

/** Counts the communities that a list leaves out, if any. */
export function restSentence({ onto, groups }: Communities): string {
  const rest = groups.slice(GROUPS_LISTED);
  if (rest.length === 0) return "";
  return `Not listed: ${nounOf(onto, rest.length)} with ${heldBy(rest, 1)} of the taggings.`;
}
