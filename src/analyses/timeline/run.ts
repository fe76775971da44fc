import { breathe } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { inKeyOrder, type Keyed, keyedSubgraph, withKeys } from "../../hypergraph/keyed.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { pruneMultipleTagging } from "../../prune/prune.ts";
import type { Pruning } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Setup, Snapshot } from "../../tasks/task.ts";
import { snapshotOf } from "../../tasks/task.ts";
import { noTimes } from "../../view/period.ts";
import { analyseStore } from "../analyse-store.ts";
import { budgetFor } from "../budget.ts";
import { type Basis, basisOf } from "../chance/draws.ts";
import { componentsTask } from "../components/tasks.ts";
import { baselineOf, type OwnFigures } from "./baseline.ts";
import { type Calendar, calendarOf, type TimedCalendar, UNDATED } from "./calendar.ts";
import { dealingOf } from "./dealing.ts";
import { periodDistance } from "./distance.ts";
import type { TimelineOptions } from "./options.ts";
import { TIMELINE } from "./options.ts";
import type { Timeline } from "./periods.ts";
import { sharesOf, splitByPeriod } from "./split.ts";
import { vocabularyOf } from "./vocabulary.ts";

/** The headline figures of each year or month, beside what its volume alone would give. */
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
      const times = await stored.times();
      const calendar = { ...(await calendarOf(times, options.by, options)), times };
      if (calendar.labels.length === 0) throw noTimes(store);
      return { keyed: await stored.keyed(), calendar, pruning: stored.pruning };
    },
    ({ keyed, calendar, pruning }, run) => timelineOf(keyed, calendar, pruning, run, options),
  );
}

export async function timelineOf(
  whole: Keyed,
  calendar: TimedCalendar,
  pruning: Pruning,
  run: RunTask,
  listeners: Listeners,
): Promise<Timeline> {
  const isDated = new Uint8Array(calendar.periodOf.length).map((_, row) =>
    Number(calendar.periodOf[row] !== UNDATED),
  );
  const dated = keyedSubgraph(whole, isDated);
  await breathe(listeners);
  const periodOf = calendar.periodOf.filter((period) => period !== UNDATED);
  const head = { by: calendar.by, undated: isDated.length - periodOf.length };

  const own = await ownFigures(dated, { ...calendar, periodOf }, pruning, run, listeners);
  if (own.length === 1)
    return { ...head, periods: [{ ...own[0], volumeAlone: null }], change: null };

  const times = calendar.times.filter((_, row) => isDated[row]);
  const { graph } = inKeyOrder(dated);
  const dealing = await dealingOf(graph, { ...calendar, periodOf, times }, pruning, listeners);
  const { volumeAlone, change } = await baselineOf(dealing, own, run);
  const periods = own.map((figures, index) => ({ ...figures, volumeAlone: volumeAlone[index] }));
  return { ...head, periods, change };
}

/** Every tagging of `dated` is in a period. */
async function ownFigures(
  dated: Keyed,
  { labels, periodOf }: Calendar,
  pruning: Pruning,
  run: RunTask,
  listeners: Listeners,
): Promise<OwnFigures[]> {
  const vocabulary = vocabularyOf(dated.graph, periodOf, labels.length);
  const { periodDraws } = budgetFor(dated.graph.counts.taggings);
  // No task starts before the last breath, so that an abort leaves none without anyone waiting for it.
  const prepared: { raw: Snapshot; pruned: Hypergraph; basis: Basis }[] = [];
  for (const part of splitByPeriod(dated.graph, periodOf, labels.length)) {
    await breathe(listeners);
    const keyed = withKeys(dated, part);
    const pruned = pruneMultipleTagging(keyed.graph, keyed.keyHashes, pruning).graph;
    await breathe(listeners);
    const basis = basisOf(inKeyOrder(keyed).graph, pruning, periodDraws);
    prepared.push({ raw: snapshotOf(keyed.graph), pruned, basis });
  }
  return Promise.all(
    prepared.map(async ({ raw: snapshot, pruned: prunedGraph, basis }, index) => {
      const { graph } = snapshot;
      const [components, raw, pruned] = await Promise.all([
        run(snapshot, componentsTask, { kinds: [...KINDS] }),
        periodDistance(graph, "raw", basis, labels.length, run, listeners),
        periodDistance(prunedGraph, "pruned", basis, labels.length, run, listeners),
      ]);
      const shares = sharesOf(graph, prunedGraph.counts.taggings, components);
      const { counts } = graph;
      return { period: labels[index], counts, ...shares, raw, pruned, ...vocabulary[index] };
    }),
  );
}
