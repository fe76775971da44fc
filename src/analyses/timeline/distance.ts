// A period's distance from chance, and how many of its projections depart.
import { breathe } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { KINDS, PROJECTIONS, projectionsOnto } from "../../hypergraph/kinds.ts";
import { isSurelyUndecided, levelAmongPeriods } from "../../judge/rules/period.ts";
import { judge, ruleOfThumb } from "../../judge/rules/projection.ts";
import { chanceSummary, doubtsOf } from "../../judge/rules/verdict.ts";
import { ksDistance } from "../../judge/statistics/ks-distance.ts";
import type { VariantName } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { type Basis, chanceDraws } from "../chance/draws.ts";
import { finiteSizeTask } from "../chance/tasks.ts";
import { allObserved } from "../project/observed.ts";
import type { PeriodDistance } from "./periods.ts";
import { largestPost } from "./posts.ts";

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
  const [draws, ...observed] = await Promise.all([
    chanceDraws(basis, variant, run),
    ...allObserved(snapshot, PROJECTIONS, {}, run),
  ]);
  await breathe(listeners);
  const degrees = degreeHistograms(graph);
  const projections = PROJECTIONS.map((spec, index) => {
    const own = observed[index].histogram;
    const drawn = draws.map(({ histograms }) => histograms[index]);
    const noise = ruleOfThumb(degrees, spec);
    return { spec, own, drawn, noise, isUndecided: isSurelyUndecided(own, drawn, noise) };
  });

  // Predictions are the costly part. Where no distance will be shown, only possible departures need one.
  const open = projections.filter(({ isUndecided }) => !isUndecided);
  const needed = 2 * open.length < projections.length ? open : projections;
  const quick = { seed: basis.pruning.seed, effort: "quick" } as const;
  const predicted = await Promise.all(
    KINDS.map((onto) =>
      needed.some(({ spec }) => spec.onto === onto)
        ? run(snapshot, finiteSizeTask, { onto, ...quick })
        : projectionsOnto(onto).map(() => undefined),
    ),
  );
  await breathe(listeners);

  const size = { largestPost: largestPost(graph), taggings: graph.counts.taggings };
  const judged = predicted.flat().map((prediction, index) => {
    const { spec, own, drawn, noise } = projections[index];
    const [distance, ...ofDraws] = prediction
      ? [own, ...drawn].map((histogram) => ksDistance(histogram, prediction))
      : [0];
    const alone = judge(distance, ofDraws, degrees, spec, variant);
    const departs = distance > levelAmongPeriods(alone.chanceLevel, noise, periods, size);
    return { ...alone, distance, departs };
  });
  // Whether a distance is worth showing does not depend on the other periods. A departure does.
  const { distance } = chanceSummary(judged);
  return {
    distance,
    departing: judged.filter(({ departs }) => departs).length,
    ...(distance === null && { cause: doubtsOf(judged)[0] }),
  };
}
