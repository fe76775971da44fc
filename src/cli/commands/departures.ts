import type { Command } from "commander";
import { projectionName } from "../../hypergraph/kinds.ts";
import type { DeparturesSummary } from "../../pipeline/stages/departures.ts";
import { amount, signed, whole } from "../../text/wording.ts";
import { presentAnalysis } from "../analysing.ts";
import { examples } from "../examples.ts";
import { addFlags, addViewFlags, number } from "../flags.ts";
import { blocks, cell, table } from "../layout.ts";

export function define(command: Command): void {
  command
    .description(
      "Name the vertices whose projected degree is furthest from what chance gives for their degree, in standard deviations, and the heaviest multiple taggers. By default, each kind via both others.",
    )
    .argument("<store>")
    .option("--top <n>", "the length of each list (default: 10)", number)
    .option("--csv <file>", "also write every vertex's figures");
  addViewFlags(
    addFlags(command, "onto", "via", "variant", "seedOnce", "threads", "queue", "wait", "json"),
  )
    .addHelpText(
      "after",
      examples(
        "departures tags.db --csv vertices.csv",
        "departures tags.db --onto tag --via user --top 25",
      ),
    )
    .action(async (store: string, flags) => {
      const { departures } = await import("../../pipeline/stages/departures.ts");
      await presentAnalysis(departures, store, flags, describe);
    });
}

function describe({ departures, multipleTaggers, written }: DeparturesSummary): string {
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
