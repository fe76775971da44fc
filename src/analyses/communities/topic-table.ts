import { capitalised, percent, whole } from "../../base/text/wording.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import { table } from "../../display/html/parts.ts";
import { communityColour } from "./figure.ts";
import type { Communities, CommunityGroup } from "./result.ts";
import {
  bestKnown,
  doubtAbout,
  GROUPS_LISTED,
  hasOneUser,
  isConfirmed,
  kindsCounted,
  oneVoiceSentence,
} from "./words.ts";

const USERS_NAMED = 3;

function names(named: { name: string; also?: number[] }[]): Markup[] {
  return named.map(({ name, also = [] }, place) => {
    const others = also.length > 0 && markup`<sup>+${also.join(",")}</sup>`;
    return markup`${place > 0 && ", "}<bdi class="name">${name}</bdi>${others}`;
  });
}

function leaders(found: Communities, group: CommunityGroup): Markup {
  const resources = bestKnown(group);
  const notes = [
    resources.length > 0 && markup`Best known: ${names(resources)}. `,
    !hasOneUser(found) && markup`Most active users: ${names(group.users.slice(0, USERS_NAMED))}. `,
    oneVoiceSentence(found, group),
  ].filter(Boolean);
  const doubt = !isConfirmed(group) && markup`<em>${capitalised(doubtAbout(group))}:</em> `;
  return markup`${doubt}${names(group.tags)}${notes.length > 0 && markup` <small>${notes}</small>`}`;
}

export function topicTable(found: Communities): Markup {
  const kinds = kindsCounted(found);
  const rows = found.groups.slice(0, GROUPS_LISTED).map((group) => {
    const { id, counts, share, evidence } = group;
    return [
      markup`<span class="swatch" style="background: ${communityColour(id)}"></span> ${id}`,
      leaders(found, group),
      percent(share),
      isConfirmed(group) ? `${evidence.ratio?.toFixed(1)}×` : "–",
      ...kinds.map((kind) => whole(counts[kind])),
    ];
  });
  const header = [
    "Topic",
    hasOneUser(found) ? "Most used tags" : "Tags with most users",
    "Taggings",
    "Ratio",
    ...kinds.map((kind) => capitalised(`${kind}s`)),
  ];
  return table(header, rows, "numbers members");
}
