// The ladder of null models: each rung keeps more of the data than the one before.

import { signed } from "../base/text/wording.ts";
import type { Cdf } from "../hypergraph/cdf.ts";
import { cumulate, thinnedSteps } from "../hypergraph/cdf.ts";
import type { Histogram } from "../hypergraph/degrees.ts";
import { meanDegree, pooled } from "../hypergraph/degrees.ts";
import type { ProjectionSpec } from "../hypergraph/kinds.ts";
import { projectionName } from "../hypergraph/kinds.ts";
import type { NullName } from "../nulls/all.ts";
import { projectionsUnder } from "../nulls/all.ts";
import type { PredictedDistribution } from "../predict/projection.ts";
import type { Draw } from "./calibration.ts";
import type { Judgement } from "./chance-level.ts";
import { judge, mean, ruleOfThumb } from "./chance-level.ts";
import { ksBetween, ksDistance } from "./ks-distance.ts";
import type { Projection, Variant } from "./variant.ts";
import { THRESHOLDS } from "./verdict.ts";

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

export const STEPS = ["finiteSize", "multipleTagging", "agreement", "remainder"] as const;

export type Step = (typeof STEPS)[number];

export const STEP_NAMES: Record<Step, string> = {
  finiteSize: "finite size",
  multipleTagging: "multiple tagging",
  agreement: "agreement",
  remainder: "remainder",
};

export interface HabitsProjection extends ProjectionSpec, Rung {
  /** For the two projections between resources and tags. */
  agreement?: Rung;
  /** The paper's formula on distinct partners, and the KS distance from the data to it. */
  distinctPartners: PredictedDistribution & { ks: number };
  /** How far each rung lowers the distance. They add up to that from the data to the formula. */
  steps: Record<Step, number>;
}

export interface Habits {
  /** Of each null model. */
  draws: number;
  /** The shares of the taggings that a draw gives another resource, and another tag. */
  moved: { resource: number; tag: number };
  /**
   * The share of the mean distance from chance that multiple tagging accounts for. Null if no
   * projection departs, or if the draws could hardly change the data.
   */
  explained: number | null;
  projections: HabitsProjection[];
}

/** `raw` must be calibrated. `distinctPartners` has a prediction for each of its projections. */
export function ladderOf(
  raw: Variant,
  draws: Record<"habits" | "agreement", Draw[]>,
  distinctPartners: PredictedDistribution[],
): Habits {
  const movedIn = (some: Draw[]): Habits["moved"] => ({
    resource: mean(some.map(({ moved }) => moved.resource)),
    tag: mean(some.map(({ moved }) => moved.tag)),
  });
  const projections = raw.projections.map((projection, index) => {
    const { onto, via, observed, ks } = projection;
    const [habits, agreement] = (["habits", "agreement"] as const).map((name) => {
      const place = projectionsUnder(name).map(projectionName).indexOf(projectionName(projection));
      if (place < 0) return undefined;
      const histograms = draws[name].map((draw) => draw.histograms[place]);
      return rungOf(raw, projection, histograms, movedIn(draws[name]));
    }) as [Rung, Rung | undefined];
    // `agreement` gives up the habits. It is a step up only where they leave something, and it is closer.
    const remainder =
      agreement && habits.verdict === "departs" ? Math.min(habits.ks, agreement.ks) : habits.ks;
    const predicted = distinctPartners[index];
    return {
      onto,
      via: [...via],
      ...habits,
      ...(agreement && { agreement }),
      distinctPartners: { ...predicted, ks: ksDistance(observed.histogram, predicted) },
      steps: {
        finiteSize: ks.observedTheory - ks.observedFiniteSize,
        multipleTagging: ks.observedFiniteSize - habits.ks,
        agreement: habits.ks - remainder,
        remainder,
      },
    };
  });
  const moved = movedIn(draws.habits);
  const canSay = couldMove(moved) && raw.projections.some(({ verdict }) => verdict === "departs");
  const { degrees, habits } = meanDistances({ projections });
  const explained = canSay ? Math.max(0, 1 - habits / degrees) : null;
  return { draws: draws.habits.length, moved, explained, projections };
}

/** Whether the draws differ enough from the data to say anything about it. */
export function couldMove({ resource, tag }: Habits["moved"]): boolean {
  return Math.max(resource, tag) >= THRESHOLDS.moved;
}

function rungOf(
  { counts, degrees }: Variant,
  projection: Projection,
  histograms: Histogram[],
  moved: Habits["moved"],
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
    cause: counts.user === 1 ? "oneUser" : "littleMoved",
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

/** The mean distance of the nine projections from the formula, and from each null model. */
export function meanDistances({
  projections,
}: {
  projections: Pick<HabitsProjection, "steps">[];
}): Record<"formula" | NullName, number> {
  const from = (first: Step): number => {
    const later = STEPS.slice(STEPS.indexOf(first));
    return mean(projections.map(({ steps }) => later.reduce((sum, step) => sum + steps[step], 0)));
  };
  return {
    formula: from("finiteSize"),
    degrees: from("multipleTagging"),
    habits: from("agreement"),
    agreement: from("remainder"),
  };
}

/** The mean of each step over the projections, as a sentence. */
export function ladderSentence(steps: Record<Step, number>[]): string {
  const [size, tagging, agreement, rest] = STEPS.map((step) =>
    signed(mean(steps.map((each) => each[step])), 2),
  );
  const gap = meanDistances({ projections: steps.map((each) => ({ steps: each })) }).formula;
  return `The data is ${gap.toFixed(2)} from the paper's formula, on average: ${size} is finite size, ${tagging} multiple tagging, ${agreement} agreement between users, and ${rest} remains.`;
}
