import type { Command } from "commander";
import { table } from "../../base/text/layout.ts";
import { whole } from "../../base/text/wording.ts";
import { describeCounts } from "../../hypergraph/hypergraph.ts";
import { PRUNE } from "../../view/options.ts";
import type { PruneSummary } from "../../view/set-pruning.ts";
import { examples } from "../examples.ts";
import { addOptions, JSON_FLAG } from "../flags.ts";
import { present } from "../terminal.ts";

export function define(command: Command): void {
  command
    .description(
      "Set the store's pruned variant, and say what each step removes. The raw taggings stay as they are.",
    )
    .argument("<store>");
  addOptions(command, { ...PRUNE, ...JSON_FLAG })
    .addHelpText("after", examples("prune tags.db", "prune tags.db --rule user-resource --seed 7"))
    .action(async (store: string, flags) => {
      const { prune } = await import("../../view/set-pruning.ts");
      await present(flags, (listeners) => prune(store, { ...flags, ...listeners }), describe);
    });
}

function describe({ rule, seed, steps, raw, pruned }: PruneSummary): string {
  const rows = steps.map(({ onePer, removed, remaining }) => [
    `one tagging per (${onePer.join(", ")})`,
    whole(removed),
    whole(remaining),
  ]);
  return [
    table([[`rule ${rule}, seed ${seed}`, "removed", "remaining"], ...rows]),
    "",
    `Raw:    ${describeCounts(raw)}`,
    `Pruned: ${describeCounts(pruned)}`,
  ].join("\n");
}
