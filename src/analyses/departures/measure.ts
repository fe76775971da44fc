// Runs the tasks that score every vertex against both null models.

import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Hypergraph, Renumbered } from "../../hypergraph/hypergraph.ts";
import { inOriginOrder } from "../../hypergraph/keyed.ts";
import { byKind, otherKinds, type ProjectionSpec } from "../../hypergraph/kinds.ts";
import { batchesOf } from "../../tasks/batches.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { unpackIntegers } from "../../tasks/packed.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { type BothStandings, standingsOf, withHabits } from "./standings.ts";
import { byDegreeTask, drawnVerticesTask, verticesTask } from "./tasks.ts";

/** A task takes draws until they hold about this many taggings, which is a second or two of work. */
const TAGGINGS_PER_TASK = 600_000;

export interface Subject {
  graph: Hypergraph;
  /** The same taggings, `inKeyOrder`. */
  ordered: Renumbered;
  seed: number;
  /** Of `habits`. At least 2. */
  draws: number;
}

export async function standingsIn(
  subject: Subject,
  specs: readonly ProjectionSpec[],
  run: RunTask,
): Promise<BothStandings[]> {
  const { graph, seed } = subject;
  const snapshot = snapshotOf(graph);
  const degrees = byKind((kind) => degreesOf(graph, kind));
  const byDegree = specs.map(async ({ onto, via }) => {
    const [projected, chance] = await Promise.all([
      run(snapshot, verticesTask, { onto, via }),
      run(snapshot, byDegreeTask, { onto, seed }),
    ]);
    const index = via.length > 1 ? 2 : otherKinds(onto).indexOf(via[0]);
    return standingsOf({ onto, via }, degrees[onto], unpackIntegers(projected), chance[index]);
  });
  const [standings, drawn] = await Promise.all([
    Promise.all(byDegree),
    neighboursInDraws(subject, specs, run),
  ]);
  return standings.map((each, index) => withHabits(each, drawn[index]));
}

/** By projection and then by draw, each vertex's neighbours. Vertices are numbered as in `graph`. */
async function neighboursInDraws(
  { ordered: { graph, origin }, seed, draws }: Subject,
  specs: readonly ProjectionSpec[],
  run: RunTask,
): Promise<Int32Array[][]> {
  const batches = batchesOf(draws, graph.counts.taggings, TAGGINGS_PER_TASK).map((range) =>
    run(snapshotOf(graph), drawnVerticesTask, { projections: [...specs], seed, ...range }),
  );
  const packed = (await Promise.all(batches)).flat();
  return specs.map(({ onto }, index) =>
    packed.map((draw) => inOriginOrder(unpackIntegers(draw[index]), origin[onto])),
  );
}
