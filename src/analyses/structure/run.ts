import { judgeStructure } from "../../judge/rules/structure.ts";
import type { DrawnStructure, Structure } from "../../judge/structure.ts";
import type { Baseline } from "../../nulls/all.ts";
import { resolveOptions } from "../../options/resolve.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup, Snapshot } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { analyseStore } from "../analyse-store.ts";
import { budgetFor } from "../budget.ts";
import { statisticInDraws } from "../chance/draws.ts";
import type { StructureOptions } from "./options.ts";
import { STRUCTURE } from "./options.ts";
import { structureTask } from "./tasks.ts";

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
      const draws = options.shuffles ?? budgetFor(graph.counts.taggings).loopDraws;
      return structureOf(snapshotOf(graph), draws, seed, run);
    },
  );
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
    structureInDraws(snapshot, draws, { seed }, run),
  ]);
  return judgeStructure(data, drawn);
}

/** Loops and distances in so many draws of each of the two null models. */
export async function structureInDraws(
  snapshot: Snapshot,
  count: number,
  { seed, sources }: { seed: number; sources?: number },
  run: RunTask,
): Promise<Record<Baseline, DrawnStructure[]>> {
  const request = { series: "loops", seed, count, raw: { structure: { sources } } } as const;
  const drawsOf = async (name: Baseline): Promise<DrawnStructure[]> => {
    const drawn = await statisticInDraws(
      snapshot,
      { null: name, ...request },
      ["raw", "structure"],
      run,
    );
    return drawn.map(({ values, moved }) => ({
      values,
      moved: Math.max(moved.resource, moved.tag),
    }));
  };
  // The slower draws are started first.
  const [habits, degrees] = await Promise.all([drawsOf("habits"), drawsOf("degrees")]);
  return { degrees, habits };
}
