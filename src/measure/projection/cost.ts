import { type Histogram, powerSum } from "../../hypergraph/degrees.ts";
import type { ByKind, ProjectionSpec } from "../../hypergraph/kinds.ts";

/** A projection that is estimated to take more steps than this is sampled. */
export const DEFAULT_BUDGET = 4e11;
export const SAMPLE_SIZE = 10_000;

/** Sorting a tagging takes some 400 steps, but it also takes memory, which this bounds to about 3 GiB. */
const STEPS_PER_TAGGING = 6000;

/**
 * An estimate from above of the steps that exact degrees take, a step being one 64-bit word of a
 * connector joined to one vertex's union. Vertices that begin with the same connectors take fewer.
 */
export function exactSteps(degrees: ByKind<Histogram>, { onto, via }: ProjectionSpec): number {
  const vertices = powerSum(degrees[onto], 0);
  const words = Math.ceil(vertices / 64);
  let steps = 0;
  for (const [degree, connectors] of via.flatMap((kind) => degrees[kind])) {
    const joining = Math.min(degree, vertices) * Math.min(degree, words);
    steps += connectors * (joining + STEPS_PER_TAGGING * degree);
  }
  return steps;
}

/** It depends on the degrees alone, so every machine and runner makes the same choice. */
export function needsSampling(
  degrees: ByKind<Histogram>,
  spec: ProjectionSpec,
  budget: number,
): boolean {
  return exactSteps(degrees, spec) > budget && powerSum(degrees[spec.onto], 0) > SAMPLE_SIZE;
}
