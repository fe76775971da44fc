import { blocks, cell, paragraph, table } from "../../base/text/layout.ts";
import { amount, signed, whole } from "../../base/text/wording.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import type { AlikeGroup } from "../alike/run.ts";
import { ACCOUNTS_SHOWN, alikeSentences } from "../alike/words.ts";
import { type Departures, leadersOf } from "./lists.ts";
import type { DeparturesSummary } from "./run.ts";
import { inKindOrder, noDepartureSentence, scoreSentences } from "./words.ts";

function departureTable(list: Departures): string {
  const rows = leadersOf(list).map((vertex) => [
    cell(vertex.name),
    whole(vertex.degree),
    whole(vertex.neighbours),
    ...[vertex, vertex.habits].flatMap(({ expected, score }) => [
      amount(expected),
      signed(score, 1),
    ]),
  ]);
  if (rows.length === 0) return paragraph(noDepartureSentence(list), "");
  const figures = ["taggings", "neighbours", "by degrees", "score", "by habits", "score"];
  return table([[projectionName(list), ...figures], ...rows]);
}

function groupTable(groups: AlikeGroup[]): string {
  const rows = groups.map(({ accounts, common }) => {
    const names = accounts.slice(0, ACCOUNTS_SHOWN).map(({ name }) => cell(name));
    return [
      ...[accounts.length, common.taggings, common.resources].map(whole),
      [...names, ...(accounts.length > names.length ? ["…"] : [])].join(", "),
    ];
  });
  const header = ["accounts", "taggings in common", "on resources", "names"];
  return table([header, ...rows], [false, false, false, true]);
}

export function describe(summary: DeparturesSummary): string {
  const { departures, alikeAccounts, multipleTaggers, written } = summary;
  const taggers = multipleTaggers.map(({ name, taggings, resources, tags, removed }) => [
    cell(name),
    ...[taggings, resources, tags, removed].map(whole),
  ]);
  return blocks(
    ...inKindOrder(departures).map(departureTable),
    paragraph(scoreSentences(departures[0].draws), ""),
    paragraph(alikeSentences(alikeAccounts), ""),
    alikeAccounts.groups.length > 0 && groupTable(alikeAccounts.groups),
    taggers.length > 0
      ? table([["multiple taggers", "taggings", "resources", "tags", "pruned"], ...taggers])
      : "Pruning finds no multiple tagging.",
    written && `Wrote the figures of ${whole(written.vertices)} vertices to ${written.file}`,
  );
}
