import {
  chanceSummary,
  type Period,
  type PeriodUnit,
  type Timeline,
} from "../../compare/timeline.ts";
import { type Keyed, keyedSubgraph } from "../../hypergraph/keyed.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import { pruneMultipleTagging } from "../../prune/prune.ts";
import type { Pruning } from "../../prune/rules.ts";
import type { RunTask } from "../tasks/cached.ts";
import { snapshotOf } from "../tasks/task.ts";
import { distancesOf } from "./distances.ts";

/** Unless told, taggings that fall into more months than this go by year. */
const MOST_MONTHS = 18;
const UNDATED = -(2 ** 31);

/** The taggings by period. A period is the number of its first month, counted from the year 0. */
export interface Calendar {
  by: PeriodUnit;
  periods: number[];
  periodOf: Int32Array;
}

export function calendarOf(times: Float64Array, unit?: PeriodUnit): Calendar {
  const date = new Date(0);
  const months = new Int32Array(times.length).map((_, row) =>
    Number.isNaN(date.setTime(times[row]))
      ? UNDATED
      : 12 * date.getUTCFullYear() + date.getUTCMonth(),
  );
  const distinct = (periods: Int32Array): number[] =>
    [...new Set(periods)].filter((period) => period !== UNDATED).sort((a, b) => a - b);
  const by = unit ?? (distinct(months).length > MOST_MONTHS ? "year" : "month");
  const periodOf =
    by === "month"
      ? months
      : months.map((month) => (month === UNDATED ? month : 12 * Math.floor(month / 12)));
  return { by, periods: distinct(periodOf), periodOf };
}

export async function timelineOf(
  whole: Keyed,
  { by, periods, periodOf }: Calendar,
  pruning: Pruning,
  run: RunTask,
): Promise<Timeline> {
  const kept = new Uint8Array(periodOf.length);
  const figures = await Promise.all(
    periods.map((period) => {
      for (let row = 0; row < kept.length; row++) kept[row] = Number(periodOf[row] === period);
      return figuresOf(labelOf(period, by), keyedSubgraph(whole, kept), pruning, run);
    }),
  );
  const dated = figures.reduce((sum, { counts }) => sum + counts.taggings, 0);
  return { by, undated: periodOf.length - dated, periods: figures };
}

function labelOf(period: number, by: PeriodUnit): string {
  const year = Math.floor(period / 12);
  const text = String(year).padStart(year < 0 ? 0 : 4, "0");
  return by === "year" ? text : `${text}-${String(period - 12 * year + 1).padStart(2, "0")}`;
}

async function figuresOf(
  period: string,
  { graph, keyHashes }: Keyed,
  pruning: Pruning,
  run: RunTask,
): Promise<Period> {
  const { counts } = graph;
  const pruned = pruneMultipleTagging(graph, keyHashes, pruning).graph;
  const [components, ...distances] = await Promise.all([
    run(snapshotOf(graph), { type: "measureComponents", kinds: [...KINDS] }),
    distancesOf(graph, pruning.seed, "quick", run),
    distancesOf(pruned, pruning.seed, "quick", run),
  ]);
  return {
    period,
    counts,
    multipleTagging: 1 - pruned.counts.taggings / counts.taggings,
    giantShare: (components.largest.resource ?? 0) / counts.resource,
    raw: chanceSummary(distances[0]),
    pruned: chanceSummary(distances[1]),
  };
}
