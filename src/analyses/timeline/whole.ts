// The figures of all the taggings, where a report makes the rest of its timeline from a sample.
import { breathe } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Pruning } from "../../prune/rules.ts";
import type { RunTask } from "../../tasks/cached.ts";
import { snapshotOf } from "../../tasks/task.ts";
import type { Calendar } from "./calendar.ts";
import type { WholePeriod } from "./periods.ts";
import { splitByPeriod } from "./split.ts";
import { sharesTask } from "./tasks.ts";
import { vocabularyOf } from "./vocabulary.ts";

/** `graph` must be `inKeyOrder`. One period is copied at a time, so any number of taggings will do. */
export async function wholePeriods(
  graph: Hypergraph,
  { labels, periodOf }: Calendar,
  pruning: Pruning,
  run: RunTask,
  listeners: Listeners,
): Promise<WholePeriod[]> {
  const vocabulary = vocabularyOf(graph, periodOf, labels.length);
  const periods: WholePeriod[] = [];
  await breathe(listeners);
  for (const part of splitByPeriod(graph, periodOf, labels.length)) {
    const shares = await run(snapshotOf(part.graph), sharesTask, pruning);
    const { length: index } = periods;
    periods.push({
      period: labels[index],
      counts: part.graph.counts,
      ...shares,
      ...vocabulary[index],
    });
  }
  return periods;
}
