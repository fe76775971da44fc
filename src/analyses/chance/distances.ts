// The nine projections in brief, for analyses that look at many hypergraphs.

import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { KINDS, PROJECTIONS } from "../../hypergraph/kinds.ts";
import { judge } from "../../inference/chance-level.ts";
import { ksDistance } from "../../inference/ks-distance.ts";
import type { FromChance } from "../../inference/verdict.ts";
import type { VariantName } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { Effort } from "../../theory/finite-size.ts";
import { allObserved } from "../project/observed.ts";
import type { Basis } from "./draws.ts";
import { chanceDraws } from "./draws.ts";
import { finiteSizeTask } from "./tasks.ts";

/**
 * The KS distance of each projection to its finite-size prediction, with a verdict. `graph` is that
 * variant of the basis's taggings.
 */
export async function judgedDistances(
  graph: Hypergraph,
  variant: VariantName,
  basis: Basis,
  effort: Effort,
  run: RunTask,
): Promise<FromChance[]> {
  const snapshot = snapshotOf(graph);
  // The full effort is the task's default, and so shares its result with a report's own prediction.
  const params = { seed: basis.pruning.seed, ...(effort === "quick" && { effort }) };
  const [observed, predicted, draws] = await Promise.all([
    Promise.all(allObserved(snapshot, PROJECTIONS, {}, run)),
    Promise.all(KINDS.map((onto) => run(snapshot, finiteSizeTask, { onto, ...params }))),
    chanceDraws(basis, variant, run),
  ]);
  const degrees = degreeHistograms(graph);
  return predicted.flat().map((prediction, index) => {
    const distance = ksDistance(observed[index].histogram, prediction);
    const ofDraws = draws.map(({ histograms }) => ksDistance(histograms[index], prediction));
    const { verdict, cause } = judge(distance, ofDraws, degrees, PROJECTIONS[index], variant);
    return { distance, verdict, ...(cause && { cause }) };
  });
}
