import type { FromChance } from "../../compare/chance.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import type { Effort } from "../../theory/finite-size.ts";
import type { RunTask } from "../tasks/cached.ts";
import { snapshotOf } from "../tasks/task.ts";

/** How far each of the nine projections is from chance. */
export async function distancesOf(
  graph: Hypergraph,
  seed: number,
  effort: Effort,
  run: RunTask,
): Promise<FromChance[]> {
  const snapshot = snapshotOf(graph);
  const tasks = KINDS.map((onto) =>
    run(snapshot, { type: "measureDistances", onto, seed, effort }),
  );
  return (await Promise.all(tasks)).flat();
}
