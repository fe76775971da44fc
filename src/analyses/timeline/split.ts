// The taggings of each period as a hypergraph, for the data and for its permutations alike.
import { groupBy } from "../../hypergraph/adjacency.ts";
import { adoptColumns, type Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type Keyed, withKeys } from "../../hypergraph/keyed.ts";
import { byKind } from "../../hypergraph/kinds.ts";
import type { MeasuredComponents } from "../../measure/components.ts";
import { pruneMultipleTagging } from "../../prune/prune.ts";
import type { Pruning } from "../../prune/rules.ts";
import type { Figures } from "./periods.ts";
import { picked } from "./posts.ts";

export interface PeriodGraphs {
  raw: Keyed;
  pruned: Hypergraph;
}

/** Makes each period only when it is asked for, so that the caller can breathe in between. */
export function* splitByPeriod(
  whole: Keyed,
  periodOf: Int32Array,
  periods: number,
  pruning: Pruning,
): Generator<PeriodGraphs> {
  const { starts, items } = groupBy(periodOf, periods);
  for (let period = 0; period < periods; period++) {
    const rows = items.subarray(starts[period], starts[period + 1]);
    const raw = withKeys(
      whole,
      adoptColumns(byKind((kind) => picked(whole.graph.columns[kind], rows))),
    );
    yield { raw, pruned: pruneMultipleTagging(raw.graph, raw.keyHashes, pruning).graph };
  }
}

/** `components` are those of the raw variant, over all three kinds. */
export function sharesOf(
  { raw, pruned }: PeriodGraphs,
  components: MeasuredComponents,
): Pick<Figures, "multipleTagging" | "giantShare"> {
  const { taggings, resource } = raw.graph.counts;
  return {
    multipleTagging: 1 - pruned.counts.taggings / taggings,
    giantShare: (components.largest.resource ?? 0) / resource,
  };
}
