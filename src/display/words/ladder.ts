import { capitalised, listed, signed } from "../../base/text/wording.ts";
import { mean } from "../../judge/statistics/summary.ts";
import type { NullModel } from "../../nulls/null-model.ts";

/** One projection's way down the nested ladder. The first distance is that to the paper's formula. */
export type Descent = number[];

/** `steps` are those of report.json. What a model that is not among the `models` takes away, remains. */
export function descentOf(steps: Record<string, number>, models: NullModel[]): Descent {
  const descent = [Object.values(steps).reduce((sum, step) => sum + step)];
  for (const { step } of models) descent.push(descent[descent.length - 1] - steps[step.field]);
  return descent;
}

export function meanDescent(descents: Descent[]): Descent {
  return descents[0].map((_, rung) => mean(descents.map((descent) => descent[rung])));
}

/** The gap, each step, and the remainder. The distances are rounded first, so that the parts add up. */
export function gapAndSteps(descent: Descent): string[] {
  const rounded = descent.map((distance) => Number(distance.toFixed(2)));
  const steps = rounded.map((distance, index) => distance - (rounded[index + 1] ?? 0));
  return [rounded[0], ...steps].map((value) => signed(value, 2));
}

export function ladderSentence(descents: Descent[], models: NullModel[]): string {
  const [gap, ...left] = meanDescent(descents).map((distance) => signed(distance, 2));
  const parts = models.map(
    ({ step }, index) => `${step.cause} ${index === 0 ? "takes that " : ""}to ${left[index]}`,
  );
  return `On average the data is ${gap} from the paper's formula. ${capitalised(listed(parts))}.`;
}
