// Benjamini and Hochberg's rule (1995) for many tests at once. There can be billions of p-values, so
// none is kept: they are counted on a grid of thresholds, and the counts of separate parts add up.

/** Which pairs pass, of all that were tested. */
export interface Discoveries {
  /** The false discovery rate that is allowed: the share of those that pass which may be chance. */
  fdr: number;
  /** The pairs tested: all of them, also those that share nothing. */
  pairs: number;
  validated: number;
  /** A pair is validated if its p-value is at most this. */
  threshold: number;
}

/** How many p-values lie each number of steps below the rate. Steps with none are left out. */
export type Tally = [step: number, pairs: number][];

/** The grid has this many steps for each factor of e, so they are 0.4% apart. */
const STEPS_PER_E_FOLD = 256;

/** How many steps a p-value lies below the rate. Negative above it. */
function stepsBelow(logP: number, fdr: number): number {
  return Math.floor((Math.log(fdr) - logP) * STEPS_PER_E_FOLD);
}

/** At this step even a single pair passes, so lower p-values need not be told apart. */
function lastStep(pairs: number): number {
  return Math.ceil(Math.log(Math.max(1, pairs)) * STEPS_PER_E_FOLD);
}

/** Counts the p-values, as natural logarithms, that `each` hands to its argument. */
export function tally(
  pairs: number,
  fdr: number,
  each: (count: (logP: number) => void) => void,
): Tally {
  const last = lastStep(pairs);
  const pairsAt = new Float64Array(last + 1);
  each((logP) => {
    const step = stepsBelow(logP, fdr);
    if (step >= 0) pairsAt[Math.min(step, last)]++;
  });
  return [...pairsAt.entries()].filter(([, count]) => count > 0);
}

/**
 * The highest threshold at which the pairs that chance would let through are at most a share `fdr`
 * of those that pass. A pair that is in no tally counts as one that cannot pass.
 */
export function discoveries(tallies: Tally[], pairs: number, fdr: number): Discoveries {
  const last = lastStep(pairs);
  const pairsAt = new Float64Array(last + 1);
  for (const part of tallies) for (const [step, count] of part) pairsAt[step] += count;
  let validated = pairsAt.reduce((sum, count) => sum + count, 0);
  let step = 0;
  for (; step < last && validated < pairs * Math.exp(-step / STEPS_PER_E_FOLD); step++) {
    validated -= pairsAt[step];
  }
  return { fdr, pairs, validated, threshold: fdr * Math.exp(-step / STEPS_PER_E_FOLD) };
}

/** The threshold cannot be above this if no more than `candidates` of the pairs can pass. */
export function highestThreshold(candidates: number, pairs: number, fdr: number): number {
  return fdr * Math.min(1, Math.max(1, candidates) / pairs);
}

/** Whether a p-value passes. It counts in steps, as the tally does, so round-off cannot part them. */
export function passes({ fdr, threshold }: Discoveries): (logP: number) => boolean {
  const step = Math.round(Math.log(fdr / threshold) * STEPS_PER_E_FOLD);
  return (logP) => stepsBelow(logP, fdr) >= step;
}
