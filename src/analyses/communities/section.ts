import { amount, small, whole } from "../../base/text/wording.ts";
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
import { networkFigure } from "./figure.ts";
import type { CommunitiesField } from "./in-report.ts";
import type { Communities } from "./result.ts";
import { topicTable } from "./topic-table.ts";
import {
  hasOneUser,
  oneUserSentences,
  restSentence,
  severalSentence,
  summarySentences,
  testSentences,
} from "./words.ts";

const PAIRS_LISTED = 10;

const nameIn = ({ vertices }: Communities, place: number): Markup =>
  markup`<bdi class="name">${vertices[place].name}</bdi>`;

function listedTopics(found: Communities): Markup {
  const several = severalSentence(found);
  return markup`<p>A <dfn>topic</dfn> is a connected group of tags and resources that go together more with each other than with the rest. Leiden's method found them in the network of all tags and resources. ${!hasOneUser(found) && "A user belongs to a topic if more than half of their taggings have its tags."} ${oneUserSentences(found)}</p>
<p>${testSentences(found)} A topic is <dfn>confirmed</dfn> if its own tags pass that test, largely by pairs among themselves, and the table then has their ratio to chance.</p>
${topicTable(found)}
<p class="footnote">${restSentence(found)} ${several && `${several} That one's number is raised after the name.`} <code>${COMMUNITIES_FILE}</code> has the topics of every tag, resource and user.</p>`;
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
  const pairs = [resultSentence, methodSentences, certaintySentences]
    .map((words) => words(communities, validation))
    .join(" ");
  const head = { id: "communities", title: "Topics", summary };
  const topics =
    groups.length === 0 ? markup`<p>${testSentences(communities)}</p>` : listedTopics(communities);
  const words = markup`${topics}
<p>Single pairs of tags have a test of their own. ${pairs}</p>`;
  if (modularity === null) return { ...head, body: words, figures: [] };
  const drawing = networkFigure(communities);
  const body = markup`${words}\n${drawnNetwork(communities, modularity, drawing)}`;
  return { ...head, body, figures: [drawing] };
}
