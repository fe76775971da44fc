import { signed } from "../../base/text/wording.ts";
import { meanDistances, type Step } from "../../judge/ladder.ts";
import { mean } from "../../judge/statistics/summary.ts";
import { NULLS } from "../../nulls/all.ts";

/** For the head of a column: "multipleTagging" as "multiple tagging". */
export function stepName(step: Step): string {
  return step.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

/** The mean of each step over the projections, as a sentence. */
export function ladderSentence(steps: Record<Step, number>[]): string {
  const meanOf = (step: Step): string => signed(mean(steps.map((each) => each[step])), 2);
  const parts = NULLS.map(
    ({ step }, index) => `${meanOf(step.field)}${index === 0 ? " is" : ""} ${step.cause}`,
  );
  const gap = meanDistances({ projections: steps.map((each) => ({ steps: each })) }).formula;
  return `The data is ${gap.toFixed(2)} from the paper's formula, on average: ${parts.join(", ")}, and ${meanOf("remainder")} remains.`;
}
