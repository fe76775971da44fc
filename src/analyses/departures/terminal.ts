import { blocks, cell, table } from "../../base/text/layout.ts";
import { amount, signed, whole } from "../../base/text/wording.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import type { DeparturesSummary } from "./run.ts";

export function describe({ departures, multipleTaggers, written }: DeparturesSummary): string {
  const lists = departures.map((list) =>
    table([
      [projectionName(list), "taggings", "neighbours", "by chance", "score"],
      ...list.vertices.map(({ name, degree, neighbours, expected, score }) => [
        cell(name),
        whole(degree),
        whole(neighbours),
        amount(expected),
        signed(score, 1),
      ]),
    ]),
  );
  const taggers = multipleTaggers.map(({ name, taggings, resources, tags, removed }) => [
    cell(name),
    ...[taggings, resources, tags, removed].map(whole),
  ]);
  return blocks(
    ...lists,
    taggers.length > 0
      ? table([["multiple taggers", "taggings", "resources", "tags", "pruned"], ...taggers])
      : "Pruning finds no multiple tagging.",
    written && `Wrote the figures of ${whole(written.vertices)} vertices to ${written.file}`,
  );
}
