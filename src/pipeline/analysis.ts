import { type Components, compareProjection, type Variant } from "../compare/variant.ts";
import { degreeHistograms } from "../hypergraph/degrees.ts";
import { KIND_SETS, type Kind, PROJECTIONS } from "../hypergraph/kinds.ts";
import { allObserved, type Samples } from "./analyses/observed.ts";
import type { RunTask } from "./tasks/cached.ts";
import type { Snapshot } from "./tasks/task.ts";

export async function componentsOf(
  snapshot: Snapshot,
  kinds: Kind[],
  run: RunTask,
): Promise<Components> {
  const [measured, predicted] = await Promise.all([
    run(snapshot, { type: "measureComponents", kinds }),
    run(snapshot, { type: "predictComponents", kinds }),
  ]);
  return { kinds: [...kinds], ...measured, ...predicted };
}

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
      run(snapshot, { type: "predictFiniteSize", onto, seed }),
      run(snapshot, { type: "predictProjection", onto, via }),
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
