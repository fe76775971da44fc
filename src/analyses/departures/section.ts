import { amount, capitalised, percent, signed, whole } from "../../base/text/wording.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import { nameOf, type Section, table } from "../../display/html/parts.ts";
import type { MultipleTagger } from "../../prune/multiple-taggers.ts";
import type { ReportCore } from "../analysis.ts";
import type { DeparturesField } from "./in-report.ts";
import { VERTICES_FILE } from "./in-report.ts";
import { type Departures, LEAST_UNIT } from "./standings.ts";

function departureTable({ onto, vertices }: Departures): Markup {
  if (vertices.length === 0)
    return markup`<p>Every ${onto} has just the neighbours that chance gives.</p>`;
  const rows = vertices.map((vertex) => [
    nameOf(vertex),
    whole(vertex.degree),
    whole(vertex.neighbours),
    amount(vertex.expected),
    signed(vertex.score, 1),
  ]);
  return table(
    [capitalised(onto), "Taggings", "Neighbours", "Chance", "Score"],
    rows,
    "numbers names",
  );
}

function taggerTable(taggers: MultipleTagger[]): Markup {
  if (taggers.length === 0) return markup`<p>Pruning finds no multiple tagging.</p>`;
  const rows = taggers.map((user) => [
    nameOf(user),
    ...[user.taggings, user.resources, user.tags].map(whole),
    percent(user.removed / user.taggings),
  ]);
  return table(
    ["Multiple tagger", "Taggings", "Resources", "Tags", "Pruned"],
    rows,
    "numbers names",
  );
}

export const CHAPTER = "explanation";

export function section({ departures, multipleTaggers }: ReportCore & DeparturesField): Section {
  const furthest = markup`The vertices whose number of neighbours, via both other kinds, is furthest from what chance gives for their number of taggings. The score is the difference in standard deviations, taken as at least ${percent(LEAST_UNIT.share, 0)} of what chance gives, and is negative for too few neighbours. Some of thousands of random vertices reach 4 or more. <code>${VERTICES_FILE}</code> has every vertex, in all its projections. `;
  const body = markup`<p>${departures !== null && furthest}The heaviest multiple taggers are the users from whom pruning removes the most taggings.</p>
<div class="pair">${(departures ?? []).map(departureTable)}${taggerTable(multipleTaggers)}</div>`;
  const summary = `${departures ? "The users, resources and tags that are furthest from chance, and the" : "The"} users with the most multiple tagging, by name.`;
  return {
    id: "departures",
    title: departures ? "Who departs" : "Multiple taggers",
    summary,
    body,
  };
}
