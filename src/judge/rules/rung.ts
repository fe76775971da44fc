// The verdict on one projection against one null model of the ladder.
import { type Cdf, cumulate, thinnedSteps } from "../../hypergraph/cdf.ts";
import { type Histogram, meanDegree, pooled, powerSum } from "../../hypergraph/degrees.ts";
import type { ByKind, ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { ObservedProjection } from "../../measure/projection/projection.ts";
import type { Moved } from "../../nulls/null-model.ts";
import { ksBetween } from "../statistics/ks-distance.ts";
import { mean } from "../statistics/summary.ts";
import { type Judgement, judge, ruleOfThumb } from "./projection.ts";
import { THRESHOLDS } from "./thresholds.ts";

/** A projection of the raw data beside the draws of one null model. */
export interface Rung extends Judgement {
  /** The KS distance from the data to the draws, pooled. */
  ks: number;
  /**
   * The mean distance from a draw to the other draws, which is what chance alone gives. With one draw,
   * the rule of thumb stands in.
   */
  noise: number;
  /** The mean projected degree in the draws, and its distribution. */
  mean: number;
  cdf: Cdf;
}

/** Whether the draws differ enough from the data to say anything about it. */
export function couldMove({ resource, tag }: Moved): boolean {
  return Math.max(resource, tag) >= THRESHOLDS.moved;
}

/** `histograms` has the projection's degrees in each draw. `degrees` are those of the data's vertices. */
export function judgeRung(
  projection: ProjectionSpec & { observed: ObservedProjection },
  histograms: Histogram[],
  moved: Moved,
  degrees: ByKind<Histogram>,
): Rung {
  const all = pooled(histograms);
  const ks = ksBetween(projection.observed.histogram, all);
  // A draw is itself part of the pool. This factor gives its distance to the others alone.
  const alone = histograms.length / (histograms.length - 1);
  const ofDraws =
    histograms.length > 1
      ? histograms.map((histogram) => alone * ksBetween(histogram, all))
      : [ruleOfThumb(degrees, projection)];
  const judged = judge(ks, ofDraws, degrees, projection, "raw", projection.observed.sample?.band);
  const kinds = [projection.onto, ...projection.via];
  const isStuck = kinds.every((kind) => kind === "user" || moved[kind] < THRESHOLDS.moved);
  const doubt: Partial<Judgement> = {
    verdict: "undecided",
    cause: powerSum(degrees.user, 0) === 1 ? "oneUser" : "littleMoved",
  };
  return {
    ks,
    ...judged,
    ...(isStuck && judged.verdict !== "departs" && doubt),
    noise: mean(ofDraws),
    mean: meanDegree(all),
    cdf: thinnedSteps(cumulate(all)),
  };
}
