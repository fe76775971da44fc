// Posts, which a deal of the dates keeps whole. A post is one user's taggings of one resource.
//
// A task gets a hypergraph but no dates, so the order of the rows carries the posts: each is a run
// of rows with one user, one resource and rising tags.
import { breathe, forEachBreathing } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import { groupBy } from "../../hypergraph/adjacency.ts";
import { type Hypergraph, sharedColumn } from "../../hypergraph/hypergraph.ts";
import { byKind } from "../../hypergraph/kinds.ts";
import type { Change } from "./periods.ts";

export interface Posts {
  /** The taggings, post by post, in an order that does not depend on the order they came in. */
  graph: Hypergraph;
  unit: Change["unit"];
  /** The number of posts in each period. */
  perPeriod: number[];
  /** The day of each post, which is that of its earliest tagging. */
  days: Int32Array;
}

/**
 * `graph` is `inKeyOrder`, and its periods have these `sizes` in taggings. A post that the data
 * spreads over several periods counts as one post in each.
 */
export async function postsOf(
  graph: Hypergraph,
  { periodOf, dayOf }: { periodOf: Int32Array; dayOf: Int32Array },
  sizes: number[],
  listeners: Listeners,
): Promise<Posts> {
  const { counts, columns } = graph;
  const sortedBy = async (within: Int32Array, count: number): Promise<Int32Array> => {
    let rows: Int32Array = new Int32Array(counts.taggings).map((_, row) => row);
    for (const [keys, keyCount] of [
      [columns.tag, counts.tag],
      [within, count],
      [columns.resource, counts.resource],
      [columns.user, counts.user],
    ] as const) {
      await breathe(listeners);
      rows = groupBy(picked(keys, rows), keyCount, rows).items;
    }
    return rows;
  };

  const byPeriod = await sortedBy(periodOf, sizes.length);
  const unit = (await keepTogether(graph, byPeriod, periodOf, sizes, listeners))
    ? "post"
    : "tagging";

  // The parts of a post go by falling first tag, so that the tag falls wherever a part ends.
  const rankOfPart = new Int32Array(counts.taggings);
  const perPeriod = sizes.map(() => 0);
  await forEachBreathing(counts.taggings, listeners, (at) => {
    const [row, before] = [byPeriod[at], byPeriod[at - 1]];
    const continues =
      unit === "post" &&
      at > 0 &&
      isOnePost(graph, before, row) &&
      periodOf[before] === periodOf[row];
    rankOfPart[row] = continues ? rankOfPart[before] : counts.tag - 1 - columns.tag[row];
    if (!continues) perPeriod[periodOf[row]]++;
  });
  const rows = await sortedBy(rankOfPart, counts.tag);
  const ordered = { counts, columns: byKind((kind) => picked(columns[kind], rows)) };
  const starts = postStarts(ordered);
  const days = new Int32Array(starts.length - 1);
  await forEachBreathing(days.length, listeners, (post) => {
    days[post] = dayOf[rows[starts[post]]];
    for (let at = starts[post] + 1; at < starts[post + 1]; at++)
      days[post] = Math.min(days[post], dayOf[rows[at]]);
  });
  return { graph: ordered, unit, perPeriod, days };
}

/** The row at which each post of `Posts.graph` starts, and then the number of rows. */
export function postStarts(graph: Hypergraph): Int32Array {
  const { tag } = graph.columns;
  const starts = [0];
  for (let row = 1; row < tag.length; row++) {
    if (!isOnePost(graph, row - 1, row) || tag[row] < tag[row - 1]) starts.push(row);
  }
  starts.push(tag.length);
  return Int32Array.from(starts);
}

/** The number of taggings in the largest post. The rows may have any order. */
export function largestPost({ counts, columns }: Hypergraph): number {
  const { starts, items } = groupBy(columns.user, counts.user, columns.resource);
  const sizes = new Int32Array(counts.resource);
  let largest = 0;
  for (let user = 0; user < counts.user; user++) {
    const resources = items.subarray(starts[user], starts[user + 1]);
    for (const resource of resources) largest = Math.max(largest, ++sizes[resource]);
    for (const resource of resources) sizes[resource] = 0;
  }
  return largest;
}

/** The values at these rows, in memory that threads can share. */
export function picked(column: Int32Array, rows: Int32Array): Int32Array {
  const values = sharedColumn(rows.length);
  for (let at = 0; at < rows.length; at++) values[at] = column[rows[at]];
  return values;
}

function isOnePost({ columns }: Hypergraph, a: number, b: number): boolean {
  return columns.user[a] === columns.user[b] && columns.resource[a] === columns.resource[b];
}

/**
 * Whether a date belongs to a post. If each tagging has a date of its own, whole posts would have
 * more multiple tagging than the data, and that would pass for a change. The test is that at most
 * half as many posts span periods as independent dates would give.
 */
async function keepTogether(
  graph: Hypergraph,
  rows: Int32Array,
  periodOf: Int32Array,
  sizes: number[],
  listeners: Listeners,
): Promise<boolean> {
  const postsOfSize = new Map<number, number>();
  let spanning = 0;
  let start = 0;
  await forEachBreathing(rows.length, listeners, (at) => {
    if (at + 1 < rows.length && isOnePost(graph, rows[at], rows[at + 1])) return;
    if (periodOf[rows[start]] !== periodOf[rows[at]]) spanning++;
    const size = at + 1 - start;
    if (size > 1) postsOfSize.set(size, (postsOfSize.get(size) ?? 0) + 1);
    start = at + 1;
  });
  let expected = 0;
  for (const [size, posts] of postsOfSize) {
    const together = sizes.reduce((sum, taggings) => sum + (taggings / rows.length) ** size, 0);
    expected += posts * (1 - together);
  }
  return spanning <= expected / 2;
}
