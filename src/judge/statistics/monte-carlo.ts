import { centralRange, mean } from "./summary.ts";
/** A figure of the data beside the same figure of its shuffles. */
export interface MonteCarlo {
  observed: number;
  mean: number;
  /** At least 95% of the shuffles lie from `low` to `high`. */
  low: number;
  high: number;
  p: number;
}

/** p = (exceedances + 1) / (shuffles + 1), with ties as exceedances. Two sides double the smaller. */
export function monteCarlo(observed: number, shuffled: number[], sides: 1 | 2): MonteCarlo {
  const tail = (exceeds: (value: number) => boolean): number =>
    (shuffled.filter(exceeds).length + 1) / (shuffled.length + 1);
  const above = tail((value) => value >= observed);
  const p = sides === 1 ? above : Math.min(1, 2 * above, 2 * tail((value) => value <= observed));
  const [low, high] = centralRange(shuffled);
  return { observed, mean: mean(shuffled), low, high, p };
}
