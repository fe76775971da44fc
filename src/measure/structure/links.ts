import { type Adjacency, distinctNeighbours, groupBy } from "../../hypergraph/adjacency.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind, KINDS, type Kind } from "../../hypergraph/kinds.ts";

/** A hypergraph whose vertices of all kinds are numbered together, by rising degree. */
export interface Ranked {
  columns: ByKind<Int32Array>;
  count: number;
}

/**
 * Two vertices of different kinds are linked if they share a tagging, or several. Each vertex lists
 * its partners once, in rising order, so nothing computed from links depends on the order of rows.
 */
export interface Links extends Adjacency {
  /** 1 for the vertices of the first of the two kinds. */
  isFirst: Uint8Array;
}

export function rankByDegree(graph: Hypergraph): Ranked {
  const { user, resource, tag, taggings } = graph.counts;
  const offsets = { user: 0, resource: user, tag: user + resource };
  const degrees = new Int32Array(user + resource + tag);
  for (const kind of KINDS) degrees.set(degreesOf(graph, kind), offsets[kind]);
  const highest = degrees.reduce((most, degree) => Math.max(most, degree), 0);
  const order = groupBy(degrees, highest + 1).items;
  const rankOf = new Int32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) rankOf[order[rank]] = rank;
  const columns = byKind((kind) => {
    const ranks = rankOf.subarray(offsets[kind]);
    const from = graph.columns[kind];
    const to = new Int32Array(taggings);
    for (let row = 0; row < from.length; row++) to[row] = ranks[from[row]];
    return to;
  });
  return { columns, count: order.length };
}

/** Vertices of the third kind have empty lists. */
export function linksBetween({ columns, count }: Ranked, [first, second]: Kind[]): Links {
  const oneWay = distinctNeighbours(columns[first], count, columns[second], count);
  const starts = new Int32Array(count + 1);
  for (let at = 0; at < oneWay.items.length; at++) starts[oneWay.items[at] + 1]++;
  const isFirst = new Uint8Array(count);
  for (let vertex = 0; vertex < count; vertex++) {
    const partners = oneWay.starts[vertex + 1] - oneWay.starts[vertex];
    if (partners > 0) isFirst[vertex] = 1;
    starts[vertex + 1] += starts[vertex] + partners;
  }
  const links = { starts, items: new Int32Array(starts[count]) };
  const next = starts.slice();
  // The first pass fills the second kind's lists, and the second pass the first kind's from those.
  addReversed(oneWay, links.items, next);
  addReversed(links, links.items, next, isFirst);
  return { ...links, isFirst };
}

/** Appends each vertex to the lists of its partners, unless it is flagged in `skipped`. */
function addReversed(
  { starts, items }: Adjacency,
  into: Int32Array,
  next: Int32Array,
  skipped?: Uint8Array,
): void {
  for (let vertex = 0; vertex < starts.length - 1; vertex++) {
    if (skipped?.[vertex]) continue;
    for (let at = starts[vertex], end = starts[vertex + 1]; at < end; at++) {
      into[next[items[at]]++] = vertex;
    }
  }
}
