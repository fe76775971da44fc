import { resolveOptions } from "../../options/resolve.ts";
import { affordable, batchesOf } from "../../tasks/batches.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup, Snapshot } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { analyseStore } from "../analyse-store.ts";
import type { MeasuredDraw } from "./draws.ts";
import { judgeStructure } from "./judge.ts";
import type { StructureOptions } from "./options.ts";
import { STRUCTURE } from "./options.ts";
import type { NullModel, Structure } from "./result.ts";
import { structureOfDrawsTask, structureTask } from "./tasks.ts";

/** By default, the draws of one null model hold about this many taggings in all. */
const TAGGINGS_IN_DRAWS = 20_000_000;
const MOST_DRAWS = 99;

/** With fewer, only an enormous difference could be told from chance. */
export const FEWEST_DRAWS = 9;

/** Small enough that the few draws of a report are shared among several threads. */
const TAGGINGS_PER_BATCH = 1_000_000;

/** Loops, correlations of degrees, agreement and distance, each beside two null models. */
export async function structure(
  store: string,
  given: StructureOptions,
  setup: Setup,
): Promise<Structure> {
  const options = resolveOptions(STRUCTURE, given);
  return analyseStore(
    store,
    options,
    setup,
    async (stored) => ({ ...(await stored.inKeyOrder()), seed: stored.pruning.seed }),
    ({ graph, seed }, run) => {
      const draws =
        options.shuffles ?? drawsWithin(TAGGINGS_IN_DRAWS, graph.counts.taggings, MOST_DRAWS);
      return structureOf(snapshotOf(graph), draws, seed, run);
    },
  );
}

export function drawsWithin(budget: number, taggings: number, most: number): number {
  return Math.max(FEWEST_DRAWS, affordable(budget, taggings, most));
}

/** The snapshot must be numbered by `inKeyOrder`, or the order of the rows would change the draws. */
export async function structureOf(
  snapshot: Snapshot,
  draws: number,
  seed: number,
  run: RunTask,
): Promise<Structure> {
  const [data, drawn] = await Promise.all([
    run(snapshot, structureTask, { seed }),
    drawsOfBoth(snapshot, draws, { seed }, run),
  ]);
  return judgeStructure(data, drawn);
}

/** So many draws of each null model. */
export async function drawsOfBoth(
  snapshot: Snapshot,
  draws: number,
  params: { seed: number; sources?: number },
  run: RunTask,
): Promise<Record<NullModel, MeasuredDraw[]>> {
  const batches = batchesOf(draws, snapshot.graph.counts.taggings, TAGGINGS_PER_BATCH);
  const drawsOf = async (model: NullModel): Promise<MeasuredDraw[]> => {
    const parts = batches.map((range) =>
      run(snapshot, structureOfDrawsTask, { model, ...params, ...range }),
    );
    return (await Promise.all(parts)).flat();
  };
  const [habits, degrees] = await Promise.all([drawsOf("habits"), drawsOf("degrees")]);
  return { degrees, habits };
}
