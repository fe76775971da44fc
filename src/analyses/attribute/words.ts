import { signed } from "../../base/text/wording.ts";
import { type AttributedProjection, type Attribution, CAUSES, type Cause } from "./parts.ts";

export const CAUSE_NAMES: Record<Cause, string> = {
  finiteSize: "finite size",
  manyTags: "many tags on one resource",
  manyResources: "one tag on many resources",
  remainder: "remainder",
};

/** The mean of each part over the projections, as a sentence. */
export function attributionSentence({ projections }: Attribution): string {
  const mean = (value: (projection: AttributedProjection) => number): string =>
    signed(projections.reduce((sum, each) => sum + value(each), 0) / projections.length, 2);
  const [size, tags, resources, rest] = CAUSES.map((cause) => mean(({ parts }) => parts[cause]));
  // Without draws, a remainder is undecided because it is large, and not because it is noisy.
  const noisy = projections.filter(
    ({ verdict, cause }) => verdict === "undecided" && cause !== "noDraws",
  ).length;
  const caveat =
    noisy > 0
      ? ` In ${noisy} of the projections, pruning leaves too little to tell, and the parts are mostly noise.`
      : "";
  return `The mean gap is ${mean(({ gap }) => gap)}: ${size} goes with ${CAUSE_NAMES.finiteSize}, ${tags} with ${CAUSE_NAMES.manyTags}, ${resources} with ${CAUSE_NAMES.manyResources}, and ${rest} remains.${caveat}`;
}
