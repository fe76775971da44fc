import { blocks, paragraph, table } from "../../base/text/layout.ts";
import { counted, small } from "../../base/text/wording.ts";
import { VERDICT_WORDS } from "../../display/words/verdicts.ts";
import type { Structure } from "../../judge/structure.ts";
import type { Baseline } from "../../nulls/all.ts";
import { BASELINES, nullModel } from "../../nulls/all.ts";
import { caveatsOf, measureName, observedText, rangeText, summaryOf } from "./words.ts";

export function describe(structure: Structure): string {
  const { draws } = structure;
  const notes = [
    "Closure counts loops, such as two users who both use the same two tags, and is about 1 in random data. Correlation is positive if busy vertices go with busy ones. Repeats are the share of taggings that repeat another user's tag on a resource. Distance is the mean number of steps between vertices.",
    `With ${counted(draws, "draw")} of each null model, p is at least ${small(1 / (draws + 1))}. A verdict allows for the number of tests, and counts a difference too small to matter as chance.`,
    caveatsOf(structure).join(" "),
  ];
  return blocks(
    paragraph(summaryOf(structure), ""),
    ...BASELINES.map((model) => tableAgainst(structure, model)),
    ...notes.map((note) => paragraph(note, "")),
  );
}

function tableAgainst({ measures }: Structure, model: Baseline): string {
  const rows = measures.map((measure) => {
    const against = measure.nulls[model];
    const cells = against
      ? [rangeText(measure.name, against), small(against.p), VERDICT_WORDS[against.verdict]]
      : ["", "", ""];
    return [measureName(measure), observedText(measure), ...cells];
  });
  const header = [`against ${nullModel(model).label}`, "data", "95% of draws", "p", "verdict"];
  return table([header, ...rows], [true, false, false, false, true]);
}
