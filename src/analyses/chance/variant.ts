import { degreeHistograms } from "../../hypergraph/degrees.ts";
import { KIND_SETS, PROJECTIONS } from "../../hypergraph/kinds.ts";
import { compareProjection, type Variant } from "../../judge/variant.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Snapshot } from "../../tasks/task.ts";
import { componentsOf } from "../components/run.ts";
import { allObserved, type Samples } from "../project/observed.ts";
import { formulaTask } from "../project/tasks.ts";
import { finiteSizeTask } from "./tasks.ts";

/**
 * Measures and predicts one variant. No task waits for another, so all are started at once. The
 * verdicts go by a rule of thumb until `calibrated` has put draws in its place.
 */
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
    draws: 0,
  };
}
