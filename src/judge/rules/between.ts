// What lies between the users: topics, and agreement on single resources beyond those.
import type { Moved } from "../../nulls/null-model.ts";
import { mean } from "../statistics/summary.ts";
import { reachOfDraws } from "./projection.ts";
import { couldMove } from "./rung.ts";
import { THRESHOLDS } from "./thresholds.ts";

/** "undecided" where the test was not made, or could have missed what it looks for. */
export type Claim = "found" | "none" | "undecided";

/** Every sentence on what lies between users follows from this. */
export interface Between {
  /** By the test on users whom the division into topics has not seen. */
  topics: Claim;
  /** Users give a resource the same tags more often than their habits and the topics explain. */
  agreement: Claim;
}

export const NOT_TESTED: Between = { topics: "undecided", agreement: "undecided" };

/** The share of the taggings that repeat a tag which another user has put on the same resource. */
export interface Repeats {
  observed: number;
  /** In the draws of a null model. */
  mean: number;
  /** Whether the data has more than those draws, by more than chance and by enough to matter. */
  excess: Claim;
}

export function judgeRepeats(
  observed: number,
  ofDraws: number[],
  moved: Moved,
  taggings: number,
): Repeats {
  const { matters, relative, noise, blurred } = THRESHOLDS.agreement;
  const expected = mean(ofDraws);
  const least = Math.max(matters, relative * expected);
  const level = Math.max(least, reachOfDraws(ofDraws) ?? noise / Math.sqrt(taggings));
  const couldShow = couldMove(moved) && level <= blurred * least;
  // Where no tagging is repeated, as when each resource has one owner, nobody agrees with anybody.
  const excess =
    observed - expected > level ? "found" : observed === 0 || couldShow ? "none" : "undecided";
  return { observed, mean: expected, excess };
}

/**
 * `repeats` is against the last rung of the ladder: `topics` where there are any, and otherwise `habits`.
 * Topics make users repeat each other's tags too. So while topics are undecided, so is an excess.
 */
export function betweenOf(topics: Claim, { excess }: Repeats): Between {
  const couldBeTopics = topics === "undecided" && excess === "found";
  return { topics, agreement: couldBeTopics ? "undecided" : excess };
}
