// A period's distance from chance, and how many of its projections depart.
import { breathe } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { KINDS, PROJECTIONS, projectionsOnto } from "../../hypergraph/kinds.ts";
import { judge, mean, ruleOfThumb } from "../../judge/chance-level.ts";
import { ksBetween, ksDistance } from "../../judge/ks-distance.ts";
import { chanceSummary, doubtsOf, THRESHOLDS } from "../../judge/verdict.ts";
import type { VariantName } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { type Basis, chanceDraws } from "../chance/draws.ts";
import { finiteSizeTask } from "../chance/tasks.ts";
import { allObserved } from "../project/observed.ts";
import type { PeriodDistance } from "./periods.ts";
import { largestPost } from "./posts.ts";

/**
 * By the taggings of all periods. The draws only show where chance lies, and the rule of thumb
 * then says how much it varies. Large data varies less, and needs fewer.
 */
export function drawsPerPeriod(taggings: number): number {
  return taggings <= 100_000 ? 2 : 1;
}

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
    // Data this near to its draws is no further from any prediction than they are, plus the noise.
    // So it cannot depart, and with so much noise it cannot be called "as chance" either.
    const isUndecided =
      noise > THRESHOLDS.undecided && mean(drawn.map((each) => ksBetween(own, each))) <= noise;
    return { spec, own, drawn, noise, isUndecided };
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

  // A post has one date, so even at random it falls into one period whole. There it makes two hubs,
  // of its user and of its resource.
  const ofPost = (2 * THRESHOLDS.noise.hub * (largestPost(graph) - 1)) / graph.counts.taggings;
  const judged = predicted.flat().map((prediction, index) => {
    const { spec, own, drawn, noise } = projections[index];
    const [distance, ...ofDraws] = prediction
      ? [own, ...drawn].map((histogram) => ksDistance(histogram, prediction))
      : [0];
    const alone = judge(distance, ofDraws, degrees, spec, variant);
    const departs =
      distance > alone.chanceLevel + allowanceFor(periods) * noise + (periods > 1 ? ofPost : 0);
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
