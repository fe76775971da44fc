import { blocks, paragraph, table } from "../../base/text/layout.ts";
import { counted } from "../../base/text/wording.ts";
import { descentOf, gapAndSteps, ladderSentence } from "../../display/words/ladder.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { MODELS } from "../../judge/ladder.ts";
import { type Attribution, seedEffect } from "./parts.ts";
import { attributionSentence, gapAndParts } from "./words.ts";

export function describe(attribution: Attribution): string {
  const { projections, seeds } = attribution;
  const rows = projections.map((each) => [projectionName(each), ...gapAndParts([each])]);
  const moved = Math.max(...projections.map(seedEffect)).toFixed(3);
  const bySeed =
    seeds.length > 1
      ? ` Over ${counted(seeds.length, "seed")} of pruning, no part moves by more than ${moved}.`
      : "";
  const models = MODELS.habits.filter(({ isNested }) => isNested);
  const descents = projections.map(({ ladder }) => descentOf(ladder, models));
  const ladder = projections.map((each, i) => [projectionName(each), ...gapAndSteps(descents[i])]);
  return blocks(
    "KS distance to the formula, divided by null models that keep more and more of the data:",
    table([["projection", "gap", ...models.map(({ step }) => step.cause), "remainder"], ...ladder]),
    paragraph(
      `${ladderSentence(descents, models)} The report also tests the remainder for topics and agreement.`,
      "",
    ),
    "The same by pruning, which also thins the data, so that these are only associations:",
    table([
      ["projection", "gap", "finite size", "many tags", "many resources", "remainder"],
      ...rows,
    ]),
    paragraph(attributionSentence(attribution) + bySeed, ""),
  );
}
