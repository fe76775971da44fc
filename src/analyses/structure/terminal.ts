import type { Verdict } from "../../inference/verdict.ts";
import { blocks, paragraph, table } from "../../text/layout.ts";
import { counted, small } from "../../text/wording.ts";
import type { NullModel, Structure } from "./result.ts";
import { NULL_MODELS } from "./result.ts";
import { caveatsOf, measureName, NULL_NAMES, observedText, rangeText, summaryOf } from "./words.ts";

const VERDICT_WORDS: Record<Verdict, string> = {
  chance: "as chance",
  departs: "departs",
  undecided: "cannot tell",
};

export function describe(structure: Structure): string {
  const { draws } = structure;
  const notes = [
    `With ${counted(draws, "draw")} of each null model, p is at least ${small(1 / (draws + 1))}. A verdict allows for the number of tests, and "departs" also needs a difference large enough to matter.`,
    ...caveatsOf(structure),
  ];
  return blocks(
    paragraph(summaryOf(structure), ""),
    ...NULL_MODELS.map((model) => tableAgainst(structure, model)),
    paragraph(notes.join(" "), ""),
  );
}

function tableAgainst({ measures }: Structure, model: NullModel): string {
  const rows = measures.map((measure) => {
    const against = measure.nulls[model];
    const cells = against
      ? [rangeText(measure.name, against), small(against.p), VERDICT_WORDS[against.verdict]]
      : ["", "", ""];
    return [measureName(measure), observedText(measure), ...cells];
  });
  const header = [`against ${NULL_NAMES[model]}`, "data", "95% of draws", "p", "verdict"];
  return table([header, ...rows], [true, false, false, false, true]);
}
