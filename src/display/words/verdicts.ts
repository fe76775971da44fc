import { listed } from "../../base/text/wording.ts";
import type { Doubt, Verdict } from "../../judge/rules/verdict.ts";
import { doubtsOf } from "../../judge/rules/verdict.ts";

export const VERDICT_WORDS: Record<Verdict, string> = {
  chance: "as chance",
  departs: "departs",
  undecided: "cannot tell",
};

/** Each follows "because". */
export const DOUBTS: Record<Doubt, string> = {
  oneUser: "there is only one user",
  fewVertices: "there are too few vertices",
  hub: "one hub holds too many of the taggings",
  pruning: "pruning moves even random data that far",
  littleMoved: "the draws could move too few of the taggings",
  noDraws: "data this large gets draws only with --full",
};

/** Gives the causes of "cannot tell" among some verdicts, after a space. Nothing if there is none. */
export function doubtNote(judged: { cause?: Doubt }[]): string {
  const causes = doubtsOf(judged).map((cause) => DOUBTS[cause]);
  return causes.length > 0
    ? ` Where one cannot tell, that is because ${listed(causes, "or")}.`
    : "";
}

/** Where a distance and its chance level would read the same, both get as many decimals as tell them apart. */
export function levelSentence(distance: number, level: number): string {
  const decimals = [2, 3, 4, 5].find((each) => distance.toFixed(each) !== level.toFixed(each)) ?? 2;
  const own = decimals > 2 ? `, and the data has ${distance.toFixed(decimals)}` : "";
  return `Chance alone gives a KS of up to ${level.toFixed(decimals)}${own}.`;
}
