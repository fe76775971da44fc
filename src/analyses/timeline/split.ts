// The taggings of each period as a hypergraph, for the data and for its permutations alike.
import { groupBy } from "../../hypergraph/adjacency.ts";
import { adoptColumns, type Hypergraph, type Renumbered } from "../../hypergraph/hypergraph.ts";
import { byKind } from "../../hypergraph/kinds.ts";
import type { MeasuredComponents } from "../../measure/components.ts";
import type { Figures } from "./periods.ts";
import { picked } from "./posts.ts";

/**
 * The rows keep their order. Each period is made only when it is asked for, so that the caller
 * can breathe in between.
 */
export function* splitByPeriod(
  { columns }: Hypergraph,
  periodOf: Int32Array,
  periods: number,
): Generator<Renumbered> {
  const { starts, items } = groupBy(periodOf, periods);
  for (let period = 0; period < periods; period++) {
    const rows = items.subarray(starts[period], starts[period + 1]);
    yield adoptColumns(byKind((kind) => picked(columns[kind], rows)));
  }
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
