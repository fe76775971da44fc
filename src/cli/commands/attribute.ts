import type { Command } from "commander";
import {
  type Attribution,
  attributionSentence,
  CAUSES,
  seedEffect,
} from "../../compare/attribution.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { counted, signed } from "../../text/wording.ts";
import { presentAnalysis } from "../analysing.ts";
import { examples } from "../examples.ts";
import { addFlags, addViewFlags, number } from "../flags.ts";
import { blocks, paragraph, table } from "../layout.ts";

export function define(command: Command): void {
  command
    .argument("<store>")
    .option("--seeds <n>", "how many seeds of pruning to try (default: 3)", number);
  addViewFlags(addFlags(command, "seedOnce", "threads", "queue", "wait", "json"))
    .addHelpText("after", examples("attribute tags.db", "attribute tags.db --seeds 10 --json"))
    .action(async (store: string, flags) => {
      const { attribute } = await import("../../pipeline/stages/attribute.ts");
      await presentAnalysis(attribute, store, flags, describe);
    });
}

function describe(attribution: Attribution): string {
  const { projections, seeds } = attribution;
  const rows = projections.map((each) => [
    projectionName(each),
    each.gap.toFixed(2),
    ...CAUSES.map((cause) => signed(each.parts[cause], 2)),
  ]);
  const moved = Math.max(...projections.map(seedEffect)).toFixed(3);
  const bySeed =
    seeds.length > 1
      ? ` Over ${counted(seeds.length, "seed")} of pruning, no part moves by more than ${moved}.`
      : "";
  return blocks(
    table([
      [
        "KS distance to the formula",
        "gap",
        "finite size",
        "many tags",
        "many resources",
        "remainder",
      ],
      ...rows,
    ]),
    paragraph(attributionSentence(attribution) + bySeed, ""),
  );
}
