import { blocks, cell, paragraph } from "../../base/text/layout.ts";
import { counted, listed, percent } from "../../base/text/wording.ts";
import { rolesFor } from "../../measure/communities/roles.ts";
import { describeValidation } from "../project/describe-validation.ts";
import type { Communities, CommunityGroup } from "./result.ts";
import {
  bestKnown,
  countSentences,
  doubtAbout,
  GROUPS_LISTED,
  hasOneUser,
  kindsCounted,
  oneUserSentences,
  oneVoiceSentence,
  restSentence,
  severalSentence,
  testSentences,
} from "./words.ts";

const names = (named: { name: string; also?: number[] }[]): string =>
  named
    .map(({ name, also }) => `${cell(name)}${also?.length ? ` [+${also.join(",")}]` : ""}`)
    .join(", ");

function describeGroup(found: Communities, group: CommunityGroup): string {
  const { onto, vertices } = found;
  const { id, tags, users, counts, share } = group;
  const strongest = onto === "tag" ? [] : vertices.filter(({ community }) => community === id);
  const resources = bestKnown(group);
  const lines = [
    names(tags),
    resources.length > 0 && `Best-known resources: ${names(resources)}`,
    !hasOneUser(found) && `Most active users: ${names(users)}`,
    strongest.length > 0 && `Its most strongly linked ${onto}s: ${names(strongest)}`,
    `${percent(share)} of the taggings; ${listed(kindsCounted(found).map((kind) => counted(counts[kind], kind)))}`,
    oneVoiceSentence(found, group),
  ];
  const doubt = doubtAbout(group);
  const head = `Community ${id}${doubt && ` (${doubt})`}`;
  return [head, ...lines.flatMap((line) => (line ? paragraph(line) : []))].join("\n");
}

export function describe(found: Communities): string {
  const { validation, groups, written } = found;
  const { tag, resource } = rolesFor(found);
  const several = severalSentence(found);
  const key = [
    `Each is a community: a group of ${tag}s and ${resource}s that are linked more among themselves than to the rest.`,
    hasOneUser(found) ? "Its most used tags come first." : "Its tags with most users come first.",
    several && `${several} That one's number follows the name, as in [+1].`,
    oneUserSentences(found),
  ];
  return blocks(
    paragraph(`${countSentences(found)} ${testSentences(found)}`, ""),
    groups.length > 0 && paragraph(key.filter(Boolean).join(" "), ""),
    ...groups.slice(0, GROUPS_LISTED).map((group) => describeGroup(found, group)),
    restSentence(found),
    describeValidation(found, validation),
    written && `Wrote the community of each vertex to ${written.file}.`,
  );
}
