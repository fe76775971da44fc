// The ladder of null models. Each rung keeps more of the data than the one before, and the distance
// that it takes away is credited to what it keeps.

import type { ProjectionSpec } from "../hypergraph/kinds.ts";
import { projectionName } from "../hypergraph/kinds.ts";
import type { Baseline, ListedNull, NullName } from "../nulls/all.ts";
import { NULLS, projectionsUnder } from "../nulls/all.ts";
import type { Moved } from "../nulls/null-model.ts";
import type { PredictedDistribution } from "../predict/projection.ts";
import type { DrawnProjections } from "./calibration.ts";
import { couldMove, judgeRung, type Rung } from "./rules/rung.ts";
import { ksDistance } from "./statistics/ks-distance.ts";
import { mean } from "./statistics/summary.ts";
import type { Projection, Variant } from "./variant.ts";

/** The first null model needs no draws here, since the finite-size prediction stands for it. */
export const FIRST_RUNG = NULLS[0];

const [, ...afterFirst] = NULLS;
export const DRAWN_RUNGS = afterFirst;

export type DrawnRung = (typeof DRAWN_RUNGS)[number]["name"];

export type Step = ListedNull["step"]["field"] | "remainder";

export const STEPS: Step[] = [...NULLS.map(({ step }) => step.field), "remainder"];

/** The rung of `habits` stands in the projection itself. Each later one has a field, where it serves. */
export interface HabitsProjection
  extends ProjectionSpec,
    Rung,
    Partial<Record<Exclude<NullName, Baseline>, Rung>> {
  /** The paper's formula on distinct partners, and the KS distance from the data to it. */
  distinctPartners: PredictedDistribution & { ks: number };
  /** How far each rung lowers the distance. They add up to that from the data to the formula. */
  steps: Record<Step, number>;
}

export interface Habits {
  /** Of each null model. */
  draws: number;
  /** By a draw of `habits`. */
  moved: Moved;
  /**
   * The share of the mean distance from chance that multiple tagging accounts for. Null if no
   * projection departs, or if the draws could hardly change the data.
   */
  explained: number | null;
  projections: HabitsProjection[];
}

/** Nothing where the null model does not serve the projection. */
export function rungIn(projection: HabitsProjection, name: DrawnRung): Rung | undefined {
  return name === "habits" ? projection : projection[name];
}

/** `raw` must be calibrated. `distinctPartners` has a prediction for each of its projections. */
export function ladderOf(
  raw: Variant,
  draws: Record<DrawnRung, DrawnProjections[]>,
  distinctPartners: PredictedDistribution[],
): Habits {
  const projections = raw.projections.map((projection, index) => {
    const rungs: Partial<Record<DrawnRung, Rung>> = {};
    for (const { name } of DRAWN_RUNGS) {
      const place = projectionsUnder(name).map(projectionName).indexOf(projectionName(projection));
      if (place < 0) continue;
      const histograms = draws[name].map((draw) => draw.histograms[place]);
      rungs[name] = judgeRung(projection, histograms, meanMoved(draws[name]), raw.degrees);
    }
    const { habits, ...later } = rungs;
    const predicted = distinctPartners[index];
    return {
      onto: projection.onto,
      via: [...projection.via],
      ...(habits as Rung),
      ...later,
      distinctPartners: { ...predicted, ks: ksDistance(projection.observed.histogram, predicted) },
      steps: stepsOf(projection, rungs),
    };
  });
  const moved = meanMoved(draws.habits);
  const canSay = couldMove(moved) && raw.projections.some(({ verdict }) => verdict === "departs");
  const { degrees, habits } = meanDistances({ projections });
  const explained = canSay ? Math.max(0, 1 - habits / degrees) : null;
  return { draws: draws.habits.length, moved, explained, projections };
}

function meanMoved(draws: DrawnProjections[]): Moved {
  return {
    resource: mean(draws.map(({ moved }) => moved.resource)),
    tag: mean(draws.map(({ moved }) => moved.tag)),
  };
}

/** Goes down the ladder, and gives each null model the distance that it takes away. */
function stepsOf(
  { ks, verdict }: Projection,
  rungs: Partial<Record<DrawnRung, Rung>>,
): Record<Step, number> {
  const steps: Record<string, number> = {
    [FIRST_RUNG.step.field]: ks.observedTheory - ks.observedFiniteSize,
  };
  let reached = { ks: ks.observedFiniteSize, verdict };
  for (const { name, step, isNested } of DRAWN_RUNGS) {
    const rung = rungs[name];
    // A model that is not nested gives up some of what was kept before. So it is a step only where
    // the rung before leaves a departure, and only if it comes closer.
    const isStep = rung && (isNested || (reached.verdict === "departs" && rung.ks < reached.ks));
    const next = isStep ? rung : reached;
    steps[step.field] = reached.ks - next.ks;
    reached = next;
  }
  return { ...steps, remainder: reached.ks } as Record<Step, number>;
}

/** The mean distance of the nine projections from the formula, and what each rung leaves of it. */
export function meanDistances({
  projections,
}: {
  projections: Pick<HabitsProjection, "steps">[];
}): Record<"formula" | NullName, number> {
  const entries = ["formula", ...NULLS.map(({ name }) => name)].map((name, index) => {
    const later = STEPS.slice(index);
    const left = projections.map(({ steps }) => later.reduce((sum, step) => sum + steps[step], 0));
    return [name, mean(left)];
  });
  return Object.fromEntries(entries);
}
