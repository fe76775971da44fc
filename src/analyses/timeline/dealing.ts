// What the tasks that deal the dates are given.
import type { Listeners } from "../../base/progress.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Pruning } from "../../prune/rules.ts";
import { packIntegers } from "../../tasks/packed.ts";
import { type Snapshot, snapshotOf } from "../../tasks/task.ts";
import type { TimedCalendar } from "./calendar.ts";
import { daysOf } from "./days.ts";
import type { WithinUsers } from "./manner.ts";
import type { Change } from "./periods.ts";
import type { Permuting } from "./permuted.ts";
import { postsOf } from "./posts.ts";

/** However small it is, a period costs as much as this many taggings. */
const TAGGINGS_PER_PERIOD = 1000;

export interface Dealing {
  snapshot: Snapshot;
  byVolume: Permuting;
  withinUsers: WithinUsers;
  /** Of one deal, in taggings. */
  cost: number;
  postsPerPeriod: number[];
  facts: Pick<Change, "unit" | "dates" | "keepsSittings">;
}

/** `graph` is `inKeyOrder`, and each of its taggings is in a period. */
export async function dealingOf(
  graph: Hypergraph,
  { by, labels, periodOf, times }: TimedCalendar,
  pruning: Pruning,
  listeners: Listeners,
): Promise<Dealing> {
  const sizes = labels.map(() => 0);
  for (let row = 0; row < periodOf.length; row++) sizes[periodOf[row]]++;
  const { dayOf, perPeriod, dates } = await daysOf(times, periodOf, labels.length, listeners);
  const posts = await postsOf(graph, { periodOf, dayOf }, sizes, listeners);
  const days = packIntegers(posts.days);
  // With one date to a period, a sitting would be all that a user did in it. A deal would then give
  // some users two in one period, which the data cannot have.
  const keepsSittings = dates !== "year" && dates !== by;
  return {
    snapshot: snapshotOf(posts.graph),
    byVolume: { sizes, ...pruning, ...(keepsSittings && { days }) },
    withinUsers: { days, daysPerPeriod: perPeriod, seed: pruning.seed },
    cost: graph.counts.taggings + TAGGINGS_PER_PERIOD * labels.length,
    postsPerPeriod: posts.perPeriod,
    facts: { unit: posts.unit, dates, keepsSittings },
  };
}
