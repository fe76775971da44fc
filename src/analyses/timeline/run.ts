import { inKeyOrder, type Keyed, keyedSubgraph } from "../../hypergraph/keyed.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import { chanceSummary } from "../../inference/verdict.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { noTimes } from "../../pipeline/view.ts";
import { pruneMultipleTagging } from "../../prune/prune.ts";
import type { Pruning } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { analyseStore } from "../analyse-store.ts";
import { judgedDistances } from "../chance/distances.ts";
import { basisOf } from "../chance/draws.ts";
import { componentsTask } from "../components/tasks.ts";
import type { Calendar } from "./calendar.ts";
import { calendarOf, labelOf } from "./calendar.ts";
import type { TimelineOptions } from "./options.ts";
import { TIMELINE } from "./options.ts";
import type { Period, Timeline } from "./periods.ts";

/** The headline figures of each year or month. */
export async function timeline(
  store: string,
  given: TimelineOptions,
  setup: Setup,
): Promise<Timeline> {
  const options = resolveOptions(TIMELINE, given);
  return analyseStore(
    store,
    options,
    setup,
    async (stored) => {
      const calendar = calendarOf(await stored.times(), options.by);
      if (calendar.periods.length === 0) throw noTimes(store);
      return { keyed: await stored.keyed(), calendar, pruning: stored.pruning };
    },
    ({ keyed, calendar, pruning }, run) => timelineOf(keyed, calendar, pruning, run),
  );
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

async function figuresOf(
  period: string,
  keyed: Keyed,
  pruning: Pruning,
  run: RunTask,
): Promise<Period> {
  const { graph, keyHashes } = keyed;
  const { counts } = graph;
  const pruned = pruneMultipleTagging(graph, keyHashes, pruning).graph;
  const basis = basisOf(inKeyOrder(keyed).graph, pruning);
  const [components, ...distances] = await Promise.all([
    run(snapshotOf(graph), componentsTask, { kinds: [...KINDS] }),
    judgedDistances(graph, "raw", basis, "quick", run),
    judgedDistances(pruned, "pruned", basis, "quick", run),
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
