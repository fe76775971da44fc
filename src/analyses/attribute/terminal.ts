import { blocks, paragraph, table } from "../../base/text/layout.ts";
import { counted, signed } from "../../base/text/wording.ts";
import { ladderSentence, stepName } from "../../display/words/ladder.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { STEPS } from "../../judge/ladder.ts";
import { type Attribution, CAUSES, seedEffect } from "./parts.ts";
import { attributionSentence } from "./words.ts";

export function describe(attribution: Attribution): string {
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
  const ladder = projections.map((each) => [
    projectionName(each),
    each.gap.toFixed(2),
    ...STEPS.map((step) => signed(each.ladder[step], 2)),
  ]);
  return blocks(
    "KS distance to the formula, divided by null models that keep more and more of the data:",
    table([["projection", "gap", ...STEPS.map(stepName)], ...ladder]),
    paragraph(ladderSentence(projections.map((each) => each.ladder)), ""),
    "The same by pruning, which also thins the data, so that these are only associations:",
    table([
      ["projection", "gap", "finite size", "many tags", "many resources", "remainder"],
      ...rows,
    ]),
    paragraph(attributionSentence(attribution) + bySeed, ""),
  );
}
