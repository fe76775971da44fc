import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { KIND_SETS, KINDS, PROJECTIONS } from "../../hypergraph/kinds.ts";
import { compareProjection, type Variant } from "../../inference/variant.ts";
import type { FromChance } from "../../inference/verdict.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Snapshot } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { Effort } from "../../theory/finite-size.ts";
import { componentsOf } from "../components/run.ts";
import { allObserved, type Samples } from "../project/observed.ts";
import { formulaTask } from "../project/tasks.ts";
import { distancesTask, finiteSizeTask } from "./tasks.ts";

/** The whole analysis of one variant. No task waits for another, so all are started at once. */
export async function variantOf(
  snapshot: Snapshot,
  seed: number,
  run: RunTask,
  samples: Samples = {},
): Promise<Variant> {
  const degrees = degreeHistograms(snapshot.graph);
  const measured = allObserved(snapshot, PROJECTIONS, samples, run);
  const projections = PROJECTIONS.map(async ({ onto, via }, index) => {
    const [observed, finiteSizes, theory] = await Promise.all([
      measured[index],
      run(snapshot, finiteSizeTask, { onto, seed }),
      run(snapshot, formulaTask, { onto, via }),
    ]);
    const finiteSize = finiteSizes[index % finiteSizes.length];
    return compareProjection({ onto, via: [...via], observed, theory, finiteSize }, degrees);
  });
  const components = KIND_SETS.map((kinds) => componentsOf(snapshot, kinds, run));
  const results = await Promise.all([Promise.all(projections), Promise.all(components)]);
  return {
    counts: snapshot.graph.counts,
    degrees,
    projections: results[0],
    components: results[1],
  };
}

/** How far each of the nine projections is from chance. */
export async function distancesOf(
  graph: Hypergraph,
  seed: number,
  effort: Effort,
  run: RunTask,
): Promise<FromChance[]> {
  const snapshot = snapshotOf(graph);
  const tasks = KINDS.map((onto) => run(snapshot, distancesTask, { onto, seed, effort }));
  return (await Promise.all(tasks)).flat();
}
