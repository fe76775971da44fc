import { blocks, cell, paragraph } from "../../base/text/layout.ts";
import { counted, listed, percent } from "../../base/text/wording.ts";
import { describeValidation } from "../project/describe-validation.ts";
import type { Communities, CommunityGroup } from "./result.ts";
import {
  countSentence,
  GROUPS_LISTED,
  kindsCounted,
  oneUserSentences,
  restSentence,
} from "./words.ts";

function describeGroup(found: Communities, group: CommunityGroup): string {
  const { onto, vertices } = found;
  const { id, tags, counts, share } = group;
  const names = (named: { name: string }[]): string =>
    named.map(({ name }) => cell(name)).join(", ");
  const strongest = onto === "tag" ? [] : vertices.filter(({ community }) => community === id);
  const lines = [
    names(tags),
    strongest.length > 0 && `Its most strongly linked ${onto}s: ${names(strongest)}`,
    `${percent(share)} of the taggings; ${listed(kindsCounted(found).map((kind) => counted(counts[kind], kind)))}`,
  ];
  return [`Community ${id}`, ...lines.flatMap((line) => (line ? paragraph(line) : []))].join("\n");
}

export function describe(found: Communities): string {
  const { onto, validation, groups, written } = found;
  const sentences = [
    countSentence(found),
    groups.length > 0 &&
      `Each is a community: a group of ${onto}s that are linked more among themselves than to the rest. Its most used tags come first.`,
    oneUserSentences(found),
  ];
  return blocks(
    describeValidation(found, validation),
    paragraph(sentences.filter(Boolean).join(" "), ""),
    ...groups.slice(0, GROUPS_LISTED).map((group) => describeGroup(found, group)),
    restSentence(found),
    written && `Wrote the community of each vertex to ${written.file}.`,
  );
}
