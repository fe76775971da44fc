import { breathe } from "../../breathe.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { byKindInTurn } from "../../hypergraph/kinds.ts";
import type { Listeners } from "../../progress.ts";
import { type Calendar, UNDATED } from "./calendar.ts";
import type { PeriodSize } from "./periods.ts";
import { vocabularyOf } from "./vocabulary.ts";

/** The counts and the vocabulary of each period. It makes no copy of the taggings, so any number will do. */
export async function sizesOf(
  graph: Hypergraph,
  { labels, periodOf }: Calendar,
  listeners: Listeners,
): Promise<PeriodSize[]> {
  const taggings = new Int32Array(labels.length);
  for (let row = 0; row < periodOf.length; row++)
    if (periodOf[row] !== UNDATED) taggings[periodOf[row]]++;
  const vertices = await byKindInTurn(async (kind) => {
    await breathe(listeners);
    return distinctByPeriod(graph.columns[kind], graph.counts[kind], periodOf, labels.length);
  });
  return vocabularyOf(graph, periodOf, labels.length).map((vocabulary, index) => ({
    period: labels[index],
    counts: {
      taggings: taggings[index],
      user: vertices.user[index],
      resource: vertices.resource[index],
      tag: vertices.tag[index],
    },
    ...vocabulary,
  }));
}

function distinctByPeriod(
  column: Int32Array,
  vertices: number,
  periodOf: Int32Array,
  periods: number,
): Int32Array {
  const distinct = new Int32Array(periods);
  // Each vertex has a bit for each period.
  const bytes = Math.ceil(periods / 8);
  const seen = new Uint8Array(vertices * bytes);
  for (let row = 0; row < column.length; row++) {
    const period = periodOf[row];
    if (period === UNDATED) continue;
    const at = column[row] * bytes + (period >> 3);
    const bit = 1 << (period & 7);
    if (seen[at] & bit) continue;
    seen[at] |= bit;
    distinct[period]++;
  }
  return distinct;
}
