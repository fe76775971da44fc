// What volume alone would give: the figures of permutations of the dates, and their summary.

import { centralRange, mean } from "../../judge/statistics/summary.ts";
import type { VariantName } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { budgetFor } from "../budget.ts";
import { changeOf } from "./change.ts";
import type { Dealing } from "./dealing.ts";
import type { Change, Figures, Period, Spread, VolumeAlone } from "./periods.ts";
import { permutedDistancesTask } from "./tasks.ts";

export type OwnFigures = Omit<Period, "volumeAlone">;

export async function baselineOf(
  dealing: Dealing,
  periods: OwnFigures[],
  run: RunTask,
): Promise<{ volumeAlone: VolumeAlone[]; change: Change }> {
  const { snapshot, byVolume, cost } = dealing;
  const { permutationsWithDistances } = budgetFor(cost);
  const withDistances = periods.some(
    ({ raw, pruned }) => (raw.distance ?? pruned.distance) !== null,
  )
    ? permutationsWithDistances
    : 0;

  const distancesOf = async (variant: VariantName): Promise<(Spread | null)[]> => {
    const wanted = periods.map((period) => period[variant].distance !== null);
    const measured = await Promise.all(
      Array.from({ length: wanted.includes(true) ? withDistances : 0 }, (_, permutation) =>
        run(snapshot, permutedDistancesTask, { ...byVolume, permutation, variant, wanted }),
      ),
    );
    return wanted.map((isWanted, index) =>
      isWanted ? spreadOf(measured.flatMap((distances) => distances[index] ?? [])) : null,
    );
  };
  const [raw, pruned, { change, permuted }] = await Promise.all([
    distancesOf("raw"),
    distancesOf("pruned"),
    changeOf(dealing, periods, run),
  ]);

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
  return { volumeAlone, change: { ...change, withDistances } };
}

function spreadOf(values: number[]): Spread {
  const [low, high] = centralRange(values);
  return { mean: mean(values), low, high };
}
