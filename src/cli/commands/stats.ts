import type { Command } from "commander";
import { table } from "../../base/text/layout.ts";
import { amount, whole } from "../../base/text/wording.ts";
import { type Histogram, maxDegree, meanDegree, powerSum } from "../../hypergraph/degrees.ts";
import { describeCounts } from "../../hypergraph/hypergraph.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import { STATS } from "../../view/options.ts";
import type { Stats } from "../../view/stats.ts";
import { examples } from "../examples.ts";
import { addOptions, JSON_FLAG } from "../flags.ts";
import { present } from "../terminal.ts";

export function define(command: Command): void {
  command.argument("<store>");
  addOptions(command, { ...STATS, ...JSON_FLAG })
    .addHelpText("after", examples("stats tags.db", "stats tags.db --variant pruned --json"))
    .action(async (store: string, flags) => {
      const { stats } = await import("../../view/stats.ts");
      await present(flags, (listeners) => stats(store, { ...flags, ...listeners }), describe);
    });
}

function describe({ counts, degrees }: Stats): string {
  const row = (label: string, cell: (histogram: Histogram) => string): string[] => [
    label,
    ...KINDS.map((kind) => cell(degrees[kind])),
  ];
  const rows = [["degree", ...KINDS.map((kind) => `${kind}s`)]];
  const highest = Math.max(...KINDS.map((kind) => maxDegree(degrees[kind])));
  for (let from = 1; from <= highest; from *= 2) {
    const label = from === 1 ? "1" : `${whole(from)} to ${whole(2 * from - 1)}`;
    const within = ([degree]: Histogram[number]): boolean => degree >= from && degree < 2 * from;
    rows.push(row(label, (histogram) => whole(powerSum(histogram.filter(within), 0))));
  }
  rows.push(row("mean", (histogram) => amount(meanDegree(histogram))));
  rows.push(row("highest", (histogram) => whole(maxDegree(histogram))));
  return `${describeCounts(counts)}\n\n${table(rows)}`;
}
