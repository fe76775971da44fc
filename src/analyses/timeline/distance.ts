// A period's distance from chance, and how many of its projections depart.
import { breathe } from "../../breathe.ts";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { KINDS, PROJECTIONS } from "../../hypergraph/kinds.ts";
import { judge, ruleOfThumb } from "../../inference/chance-level.ts";
import { ksDistance } from "../../inference/ks-distance.ts";
import { chanceSummary, doubtsOf, THRESHOLDS } from "../../inference/verdict.ts";
import type { Listeners } from "../../progress.ts";
import type { VariantName } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { type Basis, chanceDraws } from "../chance/draws.ts";
import { finiteSizeTask } from "../chance/tasks.ts";
import { allObserved } from "../project/observed.ts";
import type { PeriodDistance } from "./periods.ts";

/** Enough to show where chance lies. The rule of thumb then says how much it varies. */
export const DRAWS_PER_PERIOD = 2;

/**
 * The share of the rule of thumb that is added to each level, so that many periods together raise
 * no more false alarms than one. Noise exceeds c / √n with a probability that falls as exp(−2c²),
 * so 2c² has to grow by the logarithm of the number of periods.
 */
export function allowanceFor(periods: number): number {
  return Math.sqrt(1 + Math.log(periods) / (2 * THRESHOLDS.noise.vertices ** 2)) - 1;
}

/** `graph` is that variant of the basis's taggings, which are one of so many `periods`. */
export async function periodDistance(
  graph: Hypergraph,
  variant: VariantName,
  basis: Basis,
  periods: number,
  run: RunTask,
  listeners: Listeners,
): Promise<PeriodDistance> {
  const snapshot = snapshotOf(graph);
  const quick = { seed: basis.pruning.seed, effort: "quick" } as const;
  const [draws, predicted, ...observed] = await Promise.all([
    chanceDraws(basis, variant, run),
    Promise.all(KINDS.map((onto) => run(snapshot, finiteSizeTask, { onto, ...quick }))),
    ...allObserved(snapshot, PROJECTIONS, {}, run),
  ]);
  await breathe(listeners);

  const degrees = degreeHistograms(graph);
  const judged = predicted.flat().map((prediction, index) => {
    const spec = PROJECTIONS[index];
    const distance = ksDistance(observed[index].histogram, prediction);
    const ofDraws = draws.map(({ histograms }) => ksDistance(histograms[index], prediction));
    const alone = judge(distance, ofDraws, degrees, spec, variant);
    const level = alone.chanceLevel + allowanceFor(periods) * ruleOfThumb(degrees, spec);
    return { ...alone, distance, departs: distance > level };
  });
  // Whether a distance is worth showing does not depend on the other periods. A departure does.
  const { distance } = chanceSummary(judged);
  return {
    distance,
    departing: judged.filter(({ departs }) => departs).length,
    ...(distance === null && { cause: doubtsOf(judged)[0] }),
  };
}
