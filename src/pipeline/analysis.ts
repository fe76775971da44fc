import { type Components, compareProjection, type Variant } from "../compare/variant.ts";
import { degreeHistograms } from "../hypergraph/degrees.ts";
import { KIND_SETS, KINDS, type Kind, projectionsOnto } from "../hypergraph/kinds.ts";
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
export async function variantOf(snapshot: Snapshot, seed: number, run: RunTask): Promise<Variant> {
  const degrees = degreeHistograms(snapshot.graph);
  const projections = KINDS.flatMap((onto) =>
    projectionsOnto(onto).map(async (spec, index) => {
      const [observed, theory, finiteSizes] = await Promise.all([
        run(snapshot, { type: "measureProjection", ...spec }),
        run(snapshot, { type: "predictProjection", ...spec }),
        run(snapshot, { type: "predictFiniteSize", onto, seed }),
      ]);
      return compareProjection(
        { ...spec, observed, theory, finiteSize: finiteSizes[index] },
        degrees,
      );
    }),
  );
  const components = KIND_SETS.map((kinds) => componentsOf(snapshot, kinds, run));
  const results = await Promise.all([Promise.all(projections), Promise.all(components)]);
  return {
    counts: snapshot.graph.counts,
    degrees,
    projections: results[0],
    components: results[1],
  };
}
