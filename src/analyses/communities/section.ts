import { type Markup, markup } from "../../page/markup.ts";
import type { DrawnSection } from "../../page/parts.ts";
import { figure, table } from "../../page/parts.ts";
import { amount, counted, percent, small, whole } from "../../text/wording.ts";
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
    .map(({ source, target, shared, expected, log10P }) => [
      markup`${nameIn(network, source)} and ${nameIn(network, target)}`,
      whole(shared),
      amount(expected),
      markup`10<sup>−${Math.floor(-log10P)}</sup>`,
    ]);
  return table(
    ["Most significant pairs", "Shared", "Chance", markup`<i>p</i> below`],
    rows,
    "numbers names",
  );
}

export const CHAPTER = "explanation";
export const FIGURES = /^tag-network$/;

export function section({ communities }: ReportCore & CommunitiesField): DrawnSection | null {
  if (communities === null) return null;
  const { validation, vertices, modularity } = communities;
  const { validated, pairs, fdr, threshold } = validation;
  const figures = communities.edges.length > 0 ? [networkFigure(communities)] : [];
  const rule = `more resources than chance allows, at a false discovery rate of ${percent(fdr, 0)}`;
  const body =
    modularity === null
      ? markup`<p>${validated === 0 ? "No two tags share" : `${counted(validated, "scattered pair")} of tags share`} ${rule}.</p>`
      : markup`<p>Of ${counted(pairs, "pair")} of tags, ${whole(validated)} ${validated === 1 ? "shares" : "share"} ${rule} (<i>p</i>&nbsp;≤&nbsp;${small(threshold)}). The figure has the ${vertices.length} tags of the pairs that share most, each with its three most significant edges. A dot grows with its taggings. Colours are communities by Louvain's method, of modularity ${modularity.toFixed(2)}. An album's tags share all its resources, so multiple tagging can validate a pair too.</p>
<div class="wide">${figures.map((each) => figure(each))}</div>
<div class="pair">${memberTable(communities)}${pairTable(communities)}</div>`;
  return { id: "communities", title: "Tag network", body, figures };
}
