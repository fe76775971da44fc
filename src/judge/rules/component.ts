import { mean } from "../statistics/summary.ts";
import { reachOfDraws } from "./projection.ts";
import { THRESHOLDS } from "./thresholds.ts";
import { type Verdict, verdictOf } from "./verdict.ts";

/** The share of the vertices that is in the largest component, beside what chance gives. */
export interface JudgedShare {
  observed: number;
  chance: number;
  verdict: Verdict;
}

/**
 * Two-sided, since groups make the largest component smaller, and a shared core can make it larger.
 * `predicted` is the share in an infinite network. Data too large for draws is large enough for that.
 */
export function judgeLargest(
  observed: number,
  ofDraws: number[],
  predicted: number,
  vertices: number,
): JudgedShare {
  const chance = ofDraws.length > 0 ? mean(ofDraws) : predicted;
  const level = Math.max(
    THRESHOLDS.component,
    THRESHOLDS.noise.vertices / Math.sqrt(vertices),
    // Half as much again, for the second side and for the long tail of a nearly critical network.
    1.5 * (reachOfDraws(ofDraws) ?? 0),
  );
  return { observed, chance, verdict: verdictOf(Math.abs(observed - chance), level) };
}
