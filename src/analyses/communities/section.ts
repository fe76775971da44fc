import {
  certaintySentences,
  methodSentences,
  resultSentence,
  strongestWords,
} from "../../measure/validation-words.ts";
import type { Figure } from "../../page/figure.ts";
import { type Markup, markup } from "../../page/markup.ts";
import type { DrawnSection } from "../../page/parts.ts";
import { figure, table } from "../../page/parts.ts";
import { amount, small, whole } from "../../text/wording.ts";
import type { ReportCore } from "../analysis.ts";
import { communityColour, networkFigure } from "./figure.ts";
import type { CommunitiesField } from "./in-report.ts";
import type { Communities } from "./louvain.ts";

const PAIRS_LISTED = 10;

const nameIn = ({ vertices }: Communities, place: number): Markup =>
  markup`<bdi class="name">${vertices[place].name}</bdi>`;

function memberTable(network: Communities): Markup {
  const members: Markup[][] = [];
  network.vertices.forEach(({ community }, place) => {
    members[community] ??= [];
    members[community].push(
      markup`${members[community].length > 0 && ", "}${nameIn(network, place)}`,
    );
  });
  const rows = members.map((names, community) => [
    markup`<span class="swatch" style="background: ${communityColour(community)}"></span> ${community}`,
    names,
  ]);
  return table(["Community", "Tags"], rows, "members");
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
<p>${drawn} A colour is a community: a group of tags that are linked more among themselves than to the rest, found by Louvain's method. Modularity says how cleanly the groups part, from 0 (not at all) to nearly 1. Here it is ${modularity.toFixed(2)}.</p>
<p>For the surest pairs among these tags, those with the lowest <i>p</i>, the second table says ${counts}.</p>
<div class="pair">${memberTable(network)}${pairTable(network)}</div>`;
}

export const CHAPTER = "explanation";
export const FIGURES = /^tag-network$/;

export function section({ communities }: ReportCore & CommunitiesField): DrawnSection | null {
  if (communities === null) return null;
  const { validation, modularity } = communities;
  const summary = resultSentence(communities, validation);
  const method = [methodSentences, certaintySentences].map((words) =>
    words(communities, validation),
  );
  const words = markup`<p>${summary} ${method.join(" ")}</p>`;
  const head = { id: "communities", title: "Tag network", summary };
  if (modularity === null) return { ...head, body: words, figures: [] };
  const drawing = networkFigure(communities);
  const body = markup`${words}\n${drawnNetwork(communities, modularity, drawing)}`;
  return { ...head, body, figures: [drawing] };
}
