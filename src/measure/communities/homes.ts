import { groupBy } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Kind } from "../../hypergraph/kinds.ts";

/** For each vertex of one kind, the number of its community, or `NONE`. */
export type Homes = Int32Array;
export const NONE = -1;

export const noHomes = (count: number): Homes => new Int32Array(count).fill(NONE);

/** The number of communities, if they are numbered from 0. */
export const countOf = (homes: Homes): number =>
  homes.reduce((most, home) => Math.max(most, home), NONE) + 1;

/** For each community, how many of the `items` have their home in it. An item is a vertex's number. */
export function sizesOf(homes: Homes, count: number, items?: Int32Array): Int32Array {
  const sizes = new Int32Array(count);
  for (let i = 0; i < (items ?? homes).length; i++) {
    const home = homes[items ? items[i] : i];
    if (home !== NONE) sizes[home]++;
  }
  return sizes;
}

/**
 * Places each vertex of a kind in the community that more than half of its taggings go to, if there
 * is one. A tagging goes to the home of its vertex of the kind `known`.
 */
export function homesByTaggings(graph: Hypergraph, kind: Kind, known: Kind, homes: Homes): Homes {
  const destinations = graph.columns[known].map((vertex) => homes[vertex]);
  const { starts, items } = groupBy(graph.columns[kind], graph.counts[kind], destinations);
  return noHomes(graph.counts[kind]).map((_, vertex) =>
    majorityOf(items, starts[vertex], starts[vertex + 1]),
  );
}

/** Boyer and Moore's vote: if unequal values cancel in pairs, only a majority is sure to be left. */
function majorityOf(values: Int32Array, from: number, to: number): number {
  let candidate = NONE;
  for (let at = from, lead = 0; at < to; at++) {
    if (lead === 0) candidate = values[at];
    lead += values[at] === candidate ? 1 : -1;
  }
  let votes = 0;
  for (let at = from; at < to; at++) if (values[at] === candidate) votes++;
  return 2 * votes > to - from ? candidate : NONE;
}
