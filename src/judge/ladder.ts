// The ladder of null models. Each nested rung keeps all that the one before keeps, and more. The
// distance that it takes away is credited to what it adds.
//
// report.json has the ladder in two fields. `habits` has the models that can always be drawn, and
// `topics` goes on with those that need topics.

import type { ProjectionSpec } from "../hypergraph/kinds.ts";
import { projectionName } from "../hypergraph/kinds.ts";
import type { Baseline, ListedNull, NullName } from "../nulls/all.ts";
import { NULLS, projectionsUnder } from "../nulls/all.ts";
import type { Moved } from "../nulls/null-model.ts";
import type { PredictedDistribution } from "../predict/projection.ts";
import type { DrawnProjections } from "./calibration.ts";
import { judgeRepeats, type Repeats } from "./rules/between.ts";
import { couldMove, judgeRung, type Rung } from "./rules/rung.ts";
import { ksDistance } from "./statistics/ks-distance.ts";
import { mean } from "./statistics/summary.ts";
import type { Projection, Variant } from "./variant.ts";

type WithTopics = Extract<ListedNull, { needsTopics: true }>;
type WithoutTopics = Exclude<ListedNull, WithTopics>;
type Nested = Extract<ListedNull, { isNested: true }>;

/** The null models of each field. The first needs no draws: the finite-size prediction stands for it. */
export const MODELS = {
  habits: NULLS.filter((model): model is WithoutTopics => !("needsTopics" in model)),
  topics: NULLS.filter((model): model is Nested => model.isNested),
};

export type Field = keyof typeof MODELS;

type Steps<Model extends ListedNull> = Record<Model["step"]["field"] | "remainder", number>;

export type HabitsSteps = Steps<WithoutTopics>;

/** The rung of `habits` stands in the projection itself. Each later one has a field, where it serves. */
export interface HabitsProjection
  extends ProjectionSpec,
    Rung,
    Partial<Record<Exclude<WithoutTopics["name"], Baseline>, Rung>> {
  /** The paper's formula on distinct partners, and the KS distance from the data to it. */
  distinctPartners: PredictedDistribution & { ks: number };
  /** How far each rung lowers the distance. They add up to that from the data to the formula. */
  steps: HabitsSteps;
}

/** The same for `topics`. Its steps are those of the whole nested ladder. */
export interface TopicsProjection
  extends ProjectionSpec,
    Rung,
    Partial<Record<Exclude<WithTopics["name"], "topics">, Rung>> {
  steps: Steps<Nested>;
  /** The KS distance from the data to draws whose topics were shuffled. */
  shuffled: number;
}

/** The raw data beside the null model that the field is named after. */
interface Ladder<Each> {
  /** Of each null model. */
  draws: number;
  moved: Moved;
  /**
   * The share of the mean distance from chance that is gone at this rung. Null if no projection departs,
   * or if the draws could hardly change the data.
   */
  explained: number | null;
  repeats: Repeats;
  projections: Each[];
}

export type Habits = Ladder<HabitsProjection>;

export type TopicsLadder = Ladder<TopicsProjection>;

/** By null model. A field needs those of all its `MODELS` but the first. */
export type LadderDraws = Partial<Record<NullName, DrawnProjections[]>>;

/** What a ladder is about. `raw` must be calibrated, and `repeated` is its `repeatedShare`. */
export interface Measured {
  raw: Variant;
  repeated: number;
}

/** `distinctPartners` has a prediction for each projection. */
export function habitsLadder(
  data: Measured,
  draws: LadderDraws,
  distinctPartners: PredictedDistribution[],
): Habits {
  return ladderOf<HabitsProjection>("habits", data, draws, ({ observed }, index) => {
    const predicted = distinctPartners[index];
    return { distinctPartners: { ...predicted, ks: ksDistance(observed.histogram, predicted) } };
  });
}

/** `control` has the draws of `topics` with shuffled topics. */
export function topicsLadder(
  data: Measured,
  draws: LadderDraws,
  control: DrawnProjections[],
): TopicsLadder {
  return ladderOf<TopicsProjection>("topics", data, draws, (projection) => ({
    shuffled: (rungOf(data.raw, projection, "topics", control) as Rung).ks,
  }));
}

function ladderOf<Each>(
  field: Field,
  data: Measured,
  draws: LadderDraws,
  moreFields: (projection: Projection, index: number) => Partial<Each>,
): Ladder<Each> {
  const { raw } = data;
  const models: ListedNull[] = MODELS[field];
  const place = models.findIndex(({ name }) => name === field);
  const rungs = raw.projections.map((projection) =>
    models.map(({ name }) => draws[name] && rungOf(raw, projection, name, draws[name])),
  );
  const projections = raw.projections.map((projection, index) => {
    const later = models.flatMap(({ name }, i) =>
      i > place && rungs[index][i] ? [[name, rungs[index][i]]] : [],
    );
    return {
      onto: projection.onto,
      via: [...projection.via],
      ...rungs[index][place],
      ...Object.fromEntries(later),
      ...moreFields(projection, index),
      steps: stepsOf(projection, models, rungs[index]),
    };
  });
  const own = draws[field] ?? [];
  const moved = meanMoved(own);
  const canSay = couldMove(moved) && raw.projections.some(({ verdict }) => verdict === "departs");
  const fromChance = mean(raw.projections.map(({ ks }) => ks.observedFiniteSize));
  const explained = Math.max(0, 1 - mean(projections.map(({ ks }) => ks)) / fromChance);
  return {
    draws: own.length,
    moved,
    explained: canSay ? explained : null,
    repeats: repeatsBeside(data.repeated, raw.counts.taggings, own),
    projections,
  };
}

/** `repeated` is the data's `repeatedShare`. */
export function repeatsBeside(
  repeated: number,
  taggings: number,
  draws: DrawnProjections[],
): Repeats {
  const ofDraws = draws.map((draw) => draw.repeated);
  return judgeRepeats(repeated, ofDraws, meanMoved(draws), taggings);
}

/** Nothing where the null model does not serve the projection. */
function rungOf(
  { degrees }: Variant,
  projection: Projection,
  name: NullName,
  draws: DrawnProjections[],
): Rung | undefined {
  const place = projectionsUnder(name).map(projectionName).indexOf(projectionName(projection));
  if (place < 0) return undefined;
  const histograms = draws.map((draw) => draw.histograms[place]);
  return judgeRung(projection, histograms, meanMoved(draws), degrees);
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
  models: ListedNull[],
  [, ...drawn]: (Rung | undefined)[],
): Record<string, number> {
  const rungs = [{ ks: ks.observedFiniteSize, verdict }, ...drawn];
  const steps: Record<string, number> = {};
  let reached = { ks: ks.observedTheory, verdict };
  for (const [index, { step, isNested }] of models.entries()) {
    const rung = rungs[index];
    // A model that is not nested gives up some of what was kept before. So it is a step only where
    // the rung before leaves a departure, and only if it comes closer.
    const isStep = rung && (isNested || (reached.verdict === "departs" && rung.ks < reached.ks));
    const next = isStep ? rung : reached;
    steps[step.field] = reached.ks - next.ks;
    reached = next;
  }
  return { ...steps, remainder: reached.ks };
}

/** A drawn null model, and each projection beside it. It has no rung for one that it does not serve. */
export interface DrawnRungs {
  model: ListedNull;
  rungs: (Rung | undefined)[];
}

/** Those of both fields, in the ladder's order. The two must be about the same taggings. */
export function drawnRungs(habits: Habits, topics: TopicsLadder | null): DrawnRungs[] {
  return NULLS.slice(1).flatMap((model) => {
    const [field, ladder] = "needsTopics" in model ? ["topics", topics] : ["habits", habits];
    const rungs = ladder?.projections.map((projection) =>
      model.name === field ? projection : (Reflect.get(projection, model.name) as Rung | undefined),
    );
    return rungs ? { model, rungs } : [];
  });
}
