import { gapAndSteps, meanDescent } from "../../display/words/ladder.ts";
import { type AttributedProjection, type Attribution, CAUSES, type Cause } from "./parts.ts";

export const CAUSE_NAMES: Record<Cause, string> = {
  finiteSize: "finite size",
  manyTags: "many tags on one resource",
  manyResources: "one tag on many resources",
  remainder: "remainder",
};

/** The mean gap and its mean `CAUSES`, rounded so that they add up. */
export function gapAndParts(projections: AttributedProjection[]): string[] {
  const descents = projections.map(({ parts }) =>
    CAUSES.map((_, first) => CAUSES.slice(first).reduce((sum, cause) => sum + parts[cause], 0)),
  );
  return gapAndSteps(meanDescent(descents));
}

/** The mean of each part over the projections, as a sentence. */
export function attributionSentence({ projections }: Attribution): string {
  const [gap, size, tags, resources, rest] = gapAndParts(projections);
  // Without draws, a remainder is undecided because it is large, and not because it is noisy.
  const noisy = projections.filter(
    ({ verdict, cause }) => verdict === "undecided" && cause !== "noDraws",
  ).length;
  const caveat =
    noisy > 0
      ? ` In ${noisy} of the projections, pruning leaves too little to tell, and the parts are mostly noise.`
      : "";
  return `The mean gap is ${gap}: ${size} goes with ${CAUSE_NAMES.finiteSize}, ${tags} with ${CAUSE_NAMES.manyTags}, ${resources} with ${CAUSE_NAMES.manyResources}, and ${rest} remains.${caveat}`;
}
