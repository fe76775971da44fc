// The taggings of each period as a hypergraph, for the data and for its permutations alike.
import { type Adjacency, groupBy } from "../../hypergraph/adjacency.ts";
import { adoptColumns, type Hypergraph, type Renumbered } from "../../hypergraph/hypergraph.ts";
import { byKind } from "../../hypergraph/kinds.ts";
import type { MeasuredComponents } from "../../measure/components/components.ts";
import { UNDATED } from "./calendar.ts";
import type { Figures } from "./periods.ts";
import { picked } from "./posts.ts";

/**
 * The rows keep their order, and undated ones are left out. Each period is made only when it is asked
 * for, so that the caller can breathe in between.
 */
export function* splitByPeriod(
  { columns }: Hypergraph,
  periodOf: Int32Array,
  periods: number,
): Generator<Renumbered> {
  const { starts, items } = rowsByPeriod(periodOf, periods);
  for (let period = 0; period < periods; period++) {
    const rows = items.subarray(starts[period], starts[period + 1]);
    yield adoptColumns(byKind((kind) => picked(columns[kind], rows)));
  }
}

function rowsByPeriod(periodOf: Int32Array, periods: number): Adjacency {
  if (!periodOf.includes(UNDATED)) return groupBy(periodOf, periods);
  const undatedLast = periodOf.map((period) => (period === UNDATED ? periods : period));
  return groupBy(undatedLast, periods + 1);
}

/** Pruning keeps so many of the period's taggings, and its `components` are over all three kinds. */
export function sharesOf(
  { counts }: Hypergraph,
  kept: number,
  components: MeasuredComponents,
): Pick<Figures, "multipleTagging" | "giantShare"> {
  return {
    multipleTagging: 1 - kept / counts.taggings,
    giantShare: (components.largest.resource ?? 0) / counts.resource,
  };
}
