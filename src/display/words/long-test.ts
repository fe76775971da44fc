// What a user is told before a test of pairs that will take long.

import { InputError } from "../../base/errors.ts";
import type { Listeners } from "../../base/progress.ts";
import { counted, listed } from "../../base/text/wording.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import type { TestPlan } from "../../measure/validation/edge-test-plan.ts";

const LONG_SECONDS = 10;
const HOPELESS_SECONDS = 2 * 3600;

/** Warns of a test that will take long. `remedies` are the caller's flags that make the work less. */
export function warnIfLong(
  plan: TestPlan,
  spec: ProjectionSpec,
  remedies: string[],
  { onWarning }: Listeners,
): void {
  if (plan.seconds >= LONG_SECONDS) onWarning?.(estimateInWords(plan, spec, remedies));
}

/** `override` is the caller's flag that has the test done all the same. */
export function refuseIfHopeless(
  plan: TestPlan,
  spec: ProjectionSpec,
  remedies: string[],
  override: string,
): void {
  if (plan.seconds <= HOPELESS_SECONDS) return;
  throw new InputError(
    `${estimateInWords(plan, spec, remedies)} Nothing was tested. To wait for it, add ${override}.`,
  );
}

function estimateInWords(
  { candidates, seconds, largest }: TestPlan,
  spec: ProjectionSpec,
  remedies: string[],
): string {
  const pairs = counted(Number(candidates.toPrecision(2)), "pair");
  return `Among ${projectionName(spec)} there are up to ${pairs} to test, which may take ${duration(seconds)} on one core. The work grows with the square of what one ${listed(spec.via, "or")} joins, here up to ${counted(largest, spec.onto)}. To make it less, use ${listed(remedies, "or")}.`;
}

function duration(seconds: number): string {
  if (seconds < 90) return counted(10 * Math.round(seconds / 10), "second");
  if (seconds < 90 * 60) return counted(Math.round(seconds / 60), "minute");
  return counted(Math.round(seconds / 3600), "hour");
}
