// What volume alone would give: the figures of permutations of the dates, and their summary.

import { testChange } from "../../judge/rules/change.ts";
import { centralRange, mean } from "../../judge/statistics/summary.ts";
import type { Pruning, VariantName } from "../../prune/rules.ts";
import { batchesOf } from "../../tasks/batches.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { budgetFor } from "../budget.ts";
import type { Change, Figures, Period, Spread, VolumeAlone } from "./periods.ts";
import type { Posts } from "./posts.ts";
import { permutedDistancesTask, permutedFiguresTask } from "./tasks.ts";

/** However small it is, a period costs as much as this many taggings. */
const TAGGINGS_PER_PERIOD = 1000;
/** About a second of work. */
const TAGGINGS_PER_TASK = 3_000_000;

export type OwnFigures = Omit<Period, "volumeAlone">;

export async function baselineOf(
  posts: Posts,
  periods: OwnFigures[],
  pruning: Pruning,
  run: RunTask,
): Promise<{ volumeAlone: VolumeAlone[]; change: Change }> {
  const snapshot = snapshotOf(posts.graph);
  const permuting = { sizes: periods.map(({ counts }) => counts.taggings), ...pruning };
  const cost = posts.graph.counts.taggings + TAGGINGS_PER_PERIOD * periods.length;
  const { permutations, permutationsWithDistances } = budgetFor(cost);
  const withDistances = periods.some(
    ({ raw, pruned }) => (raw.distance ?? pruned.distance) !== null,
  )
    ? permutationsWithDistances
    : 0;

  const distancesOf = async (variant: VariantName): Promise<(Spread | null)[]> => {
    const wanted = periods.map((period) => period[variant].distance !== null);
    const measured = await Promise.all(
      Array.from({ length: wanted.includes(true) ? withDistances : 0 }, (_, permutation) =>
        run(snapshot, permutedDistancesTask, { ...permuting, permutation, variant, wanted }),
      ),
    );
    return wanted.map((isWanted, index) =>
      isWanted ? spreadOf(measured.flatMap((distances) => distances[index] ?? [])) : null,
    );
  };
  const [raw, pruned, ...batches] = await Promise.all([
    distancesOf("raw"),
    distancesOf("pruned"),
    ...batchesOf(permutations, cost, TAGGINGS_PER_TASK).map((range) =>
      run(snapshot, permutedFiguresTask, { ...permuting, ...range }),
    ),
  ]);

  const permuted = batches.flat();
  const volumeAlone = periods.map((_, index) => {
    const of = (figure: keyof Figures): Spread =>
      spreadOf(permuted.map((all) => all[index][figure]));
    return {
      multipleTagging: of("multipleTagging"),
      giantShare: of("giantShare"),
      newTags: of("newTags"),
      tagsSoFar: of("tagsSoFar"),
      raw: raw[index],
      pruned: pruned[index],
    };
  });
  const tested = testChange(periods, permuted, posts.perPeriod);
  return { volumeAlone, change: { ...tested, unit: posts.unit, permutations, withDistances } };
}

function spreadOf(values: number[]): Spread {
  const [low, high] = centralRange(values);
  return { mean: mean(values), low, high };
}
