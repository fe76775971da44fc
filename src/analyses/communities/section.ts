import { amount, capitalised, percent, small, whole } from "../../base/text/wording.ts";
import type { Figure } from "../../display/html/figure.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import { PALETTE } from "../../display/html/palette.ts";
import type { DrawnSection } from "../../display/html/parts.ts";
import { figure, table } from "../../display/html/parts.ts";
import {
  certaintySentences,
  methodSentences,
  resultSentence,
  strongestWords,
} from "../../display/words/validation.ts";
import type { ReportCore } from "../analysis.ts";
import { COMMUNITIES_FILE } from "./csv.ts";
import { communityColour, networkFigure } from "./figure.ts";
import type { CommunitiesField } from "./in-report.ts";
import type { Communities } from "./result.ts";
import {
  GROUPS_LISTED,
  kindsCounted,
  oneUserSentences,
  restSentence,
  summarySentences,
} from "./words.ts";

const PAIRS_LISTED = 10;

const nameIn = ({ vertices }: Communities, place: number): Markup =>
  markup`<bdi class="name">${vertices[place].name}</bdi>`;

function topicTable(found: Communities): Markup {
  const kinds = kindsCounted(found);
  const rows = found.groups
    .slice(0, GROUPS_LISTED)
    .map(({ id, tags, counts, share }) => [
      markup`<span class="swatch" style="background: ${communityColour(id)}"></span> ${id}`,
      tags.map(({ name }, place) => markup`${place > 0 && ", "}<bdi class="name">${name}</bdi>`),
      percent(share),
      ...kinds.map((kind) => whole(counts[kind])),
    ]);
  const header = [
    "Topic",
    "Most used tags",
    "Taggings",
    ...kinds.map((kind) => capitalised(`${kind}s`)),
  ];
  return table(header, rows, "numbers members");
}

function listedTopics(found: Communities): Markup {
  return markup`<p>A <dfn>topic</dfn> is a group of tags that go together more with each other than with the rest. A resource or a user belongs to a topic if more than half of its taggings have that topic's tags. What has no clear home is left out. ${oneUserSentences(found)}</p>
${topicTable(found)}
<p class="footnote">${restSentence(found)} <code>${COMMUNITIES_FILE}</code> has the topic of every tag, resource and user.</p>`;
}

function pairTable(network: Communities): Markup {
  const rows = network.edges
    .slice(0, PAIRS_LISTED)
    .map(({ source, target, shared, users, expected, log10P }) => [
      markup`${nameIn(network, source)} and ${nameIn(network, target)}`,
      whole(users ?? shared),
      expected < 1 ? small(expected) : amount(expected),
      markup`10<sup>−${Math.floor(-log10P)}</sup>`,
    ]);
  const tested = network.validation.null === "habits" ? "Users" : "Resources";
  return table(
    ["Surest pairs", tested, "By chance", markup`<i>p</i> below`],
    rows,
    "numbers names",
  );
}

function drawnNetwork(network: Communities, modularity: number, drawing: Figure): Markup {
  const { validation, vertices } = network;
  const drawn = `The figure has the ${vertices.length} tags of the validated pairs ${strongestWords(validation)}. Each is drawn with lines to its three surest partners, and a dot grows with the tag's taggings.`;
  const counts =
    validation.null === "habits"
      ? "how many users put both tags on one resource, and how many would if all users kept their habits but drew their tags at random"
      : "how many resources have both tags, and how many would if the tags were dealt at random";
  return markup`<div class="wide">${figure(drawing)}</div>
<p>${drawn} The colours are those of the topics, and all but the ${PALETTE.length} largest are grey. Modularity says how cleanly the topics part, from 0 (not at all) to nearly 1. Among these tags it is ${modularity.toFixed(2)}.</p>
<p>For the surest pairs among these tags, those with the lowest <i>p</i>, this table says ${counts}.</p>
${pairTable(network)}`;
}

export const CHAPTER = "explanation";
export const FOR_ONE_USER = true;
export const FIGURES = /^tag-network$/;

export function section({ communities }: ReportCore & CommunitiesField): DrawnSection | null {
  if (communities === null) return null;
  const { validation, modularity, groups } = communities;
  const summary = summarySentences(communities);
  const test = [resultSentence, methodSentences, certaintySentences]
    .map((words) => words(communities, validation))
    .join(" ");
  const head = { id: "communities", title: "Topics", summary };
  if (groups.length === 0) return { ...head, body: markup`<p>${test}</p>`, figures: [] };
  const words = markup`${listedTopics(communities)}
<p>Topics are found from the pairs of tags that chance cannot explain. ${test}</p>
<p>Louvain's method divided the network of all validated pairs. Each other tag then joined the topic of the tags that it is mostly used with.</p>`;
  if (modularity === null) return { ...head, body: words, figures: [] };
  const drawing = networkFigure(communities);
  const body = markup`${words}\n${drawnNetwork(communities, modularity, drawing)}`;
  return { ...head, body, figures: [drawing] };
}
