// Stands in for many draws of large data. One draw of all the taggings shows where chance lies, and
// the draws of a sample show how much it varies.

import { inKeyOrder, keyedSubgraph } from "../../hypergraph/keyed.ts";
import { judgeStructure } from "../../judge/rules/structure.ts";
import { mean } from "../../judge/statistics/summary.ts";
import type { DrawnStructure, Structure } from "../../judge/structure.ts";
import { STRUCTURE_MEASURES } from "../../measure/structure/structure.ts";
import { sampleOfTaggings } from "../../prune/sample.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { Stored } from "../../view/stored.ts";
import { FEWEST_LOOP_DRAWS } from "../budget.ts";
import { structureInDraws } from "./run.ts";
import { structureTask } from "./tasks.ts";

/**
 * The data and its one draw both have an error, so a draw of the sample must have twice the variance of
 * either. Its smaller size sees to that for chance itself, and its fewer searches for sampled distances.
 */
const SOURCES = { whole: 256, sample: 128 };

/**
 * Gives the function that does the work, or nothing if no sample of that `size` can be taken. The size
 * should be at most a fifth of the taggings.
 */
export async function withSampleForSpread(
  stored: Stored,
  size: number,
): Promise<((run: RunTask) => Promise<Structure>) | undefined> {
  const keyed = await stored.keyed();
  const { seed } = stored.pruning;
  const chosen = sampleOfTaggings(keyed, size, seed);
  if (!chosen) return undefined;
  const whole = snapshotOf((await stored.inKeyOrder()).graph);
  const sample = snapshotOf(inKeyOrder(keyedSubgraph(keyed, chosen.kept)).graph);
  const spreadFrom = { by: chosen.by, counts: sample.graph.counts };
  return async (run) => {
    const [data, one, many] = await Promise.all([
      run(whole, structureTask, { seed, sources: SOURCES.whole }),
      structureInDraws(whole, 1, { seed, sources: SOURCES.whole }, run),
      structureInDraws(sample, FEWEST_LOOP_DRAWS, { seed, sources: SOURCES.sample }, run),
    ]);
    const degrees = movedAround(one.degrees[0], many.degrees);
    const habits = movedAround(one.habits[0], many.habits);
    return { ...judgeStructure(data, { degrees, habits }), spreadFrom };
  };
}

/** The draws of a sample, moved so that their mean is the draw of the whole. */
export function movedAround(whole: DrawnStructure, ofSample: DrawnStructure[]): DrawnStructure[] {
  const columns = STRUCTURE_MEASURES.map(({ name }, index) => {
    const centre = whole.values[index];
    const drawn = ofSample.flatMap(({ values }) => values[index] ?? []);
    if (centre === null) return [];
    // The sample can lack a measure that the whole has. One value alone then settles nothing.
    if (drawn.length === 0) return [centre];
    const ofSampleMean = mean(drawn);
    // Closure can grow with the data, and so does its spread.
    const scale = name === "closure" ? Math.max(1, centre / Math.max(1, ofSampleMean)) : 1;
    const least = name === "degreeCorrelation" ? -1 : 0;
    return drawn.map((value) => Math.max(least, centre + scale * (value - ofSampleMean)));
  });
  return ofSample.map((_, draw) => ({
    values: columns.map((column) => column[draw] ?? null),
    moved: whole.moved,
  }));
}
