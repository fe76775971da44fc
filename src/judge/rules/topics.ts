import { type Score, SHUFFLES } from "../../measure/communities/scores.ts";
import { studentTail } from "../statistics/student.ts";
import type { Claim } from "./between.ts";
import { THRESHOLDS } from "./thresholds.ts";

/** Whether topics hold among people and resources that their division has not seen. */
export interface Evidence {
  /** How many times as often as by chance two tags of one resource lie in one topic there. */
  ratio: number | null;
  /** An approximation from the mean and spread of the shuffles, and never below 10⁻⁹. */
  p: number | null;
  /** "undecided": there is too little data for the test to have seen topics. */
  verdict: Claim;
}

const LOWEST_P = 1e-9;

export function judgeTopics({ observed, own, expected, deviation }: Score): Evidence {
  const { level, matters, blurred, leastWeight, ownShare } = THRESHOLDS.topics;
  if (deviation === 0 || expected === 0 || Math.max(observed, expected) < leastWeight)
    return { ratio: null, p: null, verdict: "undecided" };
  // Rounded, so that nothing depends on the last bits of a machine's cosine.
  const pAt = (ratio: number): number => {
    const tail = studentTail(((ratio - 1) * expected) / deviation, SHUFFLES - 1);
    return Number(Math.max(LOWEST_P, tail).toPrecision(2));
  };
  const ratio = observed / expected;
  const p = pAt(ratio);
  if (p <= level && ratio >= matters)
    return { ratio, p, verdict: own >= ownShare * observed ? "found" : "none" };
  return { ratio, p, verdict: pAt(blurred) <= level ? "none" : "undecided" };
}
