import { amount, capitalised, counted, percent, signed, whole } from "../../base/text/wording.ts";
import { type Markup, markup } from "../../display/html/markup.ts";
import { nameOf, type Section, table } from "../../display/html/parts.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { THRESHOLDS } from "../../judge/rules/thresholds.ts";
import type { MultipleTagger } from "../../prune/multiple-taggers.ts";
import type { AlikeField } from "../alike/in-report.ts";
import type { AlikeAccounts } from "../alike/run.ts";
import { ACCOUNTS_SHOWN, alikeSentences } from "../alike/words.ts";
import type { ReportCore } from "../analysis.ts";
import { type DeparturesField, VERTICES_FILE } from "./in-report.ts";
import { type Departures, leadersOf } from "./lists.ts";
import type { Score } from "./standings.ts";
import { inKindOrder, noDepartureSentence, scoreSentences } from "./words.ts";

function scoreCells({ expected, score }: Score): (Markup | string)[] {
  const text = signed(score, 1);
  // By the figure that is shown, so that no 4.0 is plain beside another in bold.
  const isNotable = Number(Math.abs(score).toFixed(1)) >= THRESHOLDS.scores.notable;
  return [amount(expected), isNotable ? markup`<strong>${text}</strong>` : text];
}

function departureTable(list: Departures): Markup {
  const rows = leadersOf(list).map((vertex) => [
    nameOf(vertex),
    whole(vertex.degree),
    whole(vertex.neighbours),
    ...[vertex, vertex.habits].flatMap(scoreCells),
  ]);
  if (rows.length === 0) return markup`<p>${noDepartureSentence(list)}</p>`;
  const figures = ["Taggings", "Neighbours", "By degrees", "Score", "By habits", "Score"];
  return table([capitalised(projectionName(list)), ...figures], rows, "numbers names stacked");
}

function furthestPart(departures: Departures[]): Markup {
  return markup`<h4>Furthest from chance</h4>
<p>${scoreSentences(departures[0].draws)} Scores of that size are in bold. <code>${VERTICES_FILE}</code> has every vertex.</p>
${inKindOrder(departures).map(departureTable)}`;
}

function alikePart(alike: AlikeAccounts): Markup {
  const rows = alike.groups.map(({ accounts, common }) => {
    const names = accounts
      .slice(0, ACCOUNTS_SHOWN)
      .map((account, place) => markup`${place > 0 && ", "}${nameOf(account)}`);
    const others = accounts.length - names.length;
    return [
      markup`${names}${others > 0 && ` and ${whole(others)} more`}`,
      ...[accounts.length, common.taggings, common.resources].map(whole),
    ];
  });
  const header = ["Group", "Accounts", "Taggings in common", "On resources"];
  return markup`<h4>Accounts that are nearly the same</h4>
<p>${alikeSentences(alike)}</p>
${rows.length > 0 && table(header, rows, "numbers names")}`;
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

export function section(report: ReportCore & DeparturesField & AlikeField): Section {
  const { departures, alikeAccounts, multipleTaggers } = report;
  const body = markup`${alikeAccounts !== null && alikePart(alikeAccounts)}
${departures !== null && furthestPart(departures)}
${departures !== null && markup`<h4>Multiple taggers</h4>`}
<p>The heaviest multiple taggers are the users from whom pruning removes the most taggings.</p>
${taggerTable(multipleTaggers)}`;
  const groups = alikeAccounts?.found.groups ?? 0;
  const alike = ` ${counted(groups, "group")} of accounts ${groups > 1 ? "have" : "has"} nearly the same taggings.`;
  const summary = `${departures ? "The users, resources and tags that are furthest from chance, and the" : "The"} users with the most multiple tagging, by name.${groups > 0 ? alike : ""}`;
  return {
    id: "departures",
    title: departures ? "Who departs" : "Multiple taggers",
    summary,
    body,
  };
}
