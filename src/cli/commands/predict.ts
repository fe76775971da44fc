import type { Command } from "commander";
import { KINDS, kindSetName, projectionName } from "../../hypergraph/kinds.ts";
import type { Prediction } from "../../pipeline/stages/predict.ts";
import { amount, percent, whole } from "../../text/wording.ts";
import { addFlags, examples } from "../flags.ts";
import { table } from "../layout.ts";
import { present } from "../terminal.ts";

const QUANTILES = [0.5, 0.9, 0.99];

export function predictCommand(program: Command): void {
  const command = program
    .command("predict")
    .description("the paper's theory alone, from the measured degrees")
    .argument("<store>");
  addFlags(command, "onto", "via", "variant", "seedOnce", "threads", "wait", "json")
    .addHelpText(
      "after",
      examples("predict tags.db", "predict tags.db --onto tag --via user --json"),
    )
    .action(async (store: string, flags) => {
      const { predict } = await import("../../pipeline/stages/predict.ts");
      await present(flags, (listeners) => predict(store, { ...flags, ...listeners }), describe);
    });
}

function describe({ projections, components }: Prediction): string {
  const degrees = projections.map(({ theory, ...spec }) => [
    projectionName(spec),
    amount(theory.mean),
    ...QUANTILES.map((share) => whole(theory.cdf.find(([, atMost]) => atMost >= share)?.[0] ?? 0)),
  ]);
  const giants = components.map(({ kinds, predicted, criterion: { sum, limit, giant } }) => [
    kindSetName(kinds),
    `${sum.toFixed(3)} ${giant ? "<" : "≥"} ${limit}`,
    ...KINDS.map((kind) => (predicted[kind] === undefined ? "" : percent(predicted[kind], 2))),
  ]);
  return [
    table([["projection", "mean degree", "median", "90%", "99%"], ...degrees]),
    table([["giant component over", "Σ <k>/<k²>", ...KINDS.map((kind) => `${kind}s`)], ...giants]),
  ].join("\n\n");
}
