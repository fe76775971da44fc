import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { UNDATED } from "./calendar.ts";
import type { Figures } from "./periods.ts";

/** How the set of tags grows from period to period. `periodOf` has the period of each tagging. */
export function vocabularyOf(
  { counts, columns }: Hypergraph,
  periodOf: Int32Array,
  periods: number,
): Pick<Figures, "newTags" | "tagsSoFar">[] {
  const firstPeriod = new Int32Array(counts.tag).fill(periods);
  for (let row = 0; row < periodOf.length; row++) {
    const tag = columns.tag[row];
    if (periodOf[row] < firstPeriod[tag] && periodOf[row] !== UNDATED)
      firstPeriod[tag] = periodOf[row];
  }
  const debuts = new Array<number>(periods).fill(0);
  for (const period of firstPeriod) if (period < periods) debuts[period]++;
  let tagsSoFar = 0;
  return debuts.map((newTags) => {
    tagsSoFar += newTags;
    return { newTags, tagsSoFar };
  });
}
