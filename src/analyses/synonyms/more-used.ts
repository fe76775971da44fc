import { groupBy } from "../../hypergraph/adjacency.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";

/** Says whether tag `a` counts as more used than tag `b`. */
type IsMoreUsed = (a: number, b: number) => boolean;

/**
 * Orders tags by their taggings, and equals by their number. Every candidate points up this one
 * order, so no list of candidates can hold a circle.
 */
export function byUse(taggings: Int32Array): IsMoreUsed {
  return (a, b) => taggings[a] > taggings[b] || (taggings[a] === taggings[b] && a < b);
}

/**
 * Numbers the tags in the order of `byUse`, the most used first. The tags that are met most then lie
 * together in memory, which is much faster on a large folksonomy. `origin` has their old numbers.
 */
export function inOrderOfUse(graph: Hypergraph): { graph: Hypergraph; origin: Int32Array } {
  const taggings = degreesOf(graph, "tag");
  const most = taggings.reduce((highest, count) => Math.max(highest, count), 0);
  const origin = groupBy(
    taggings.map((count) => most - count),
    most,
  ).items;
  const numbers = new Int32Array(origin.length);
  for (let tag = 0; tag < origin.length; tag++) numbers[origin[tag]] = tag;
  const tag = new Int32Array(graph.counts.taggings);
  for (let row = 0; row < tag.length; row++) tag[row] = numbers[graph.columns.tag[row]];
  return { graph: { counts: graph.counts, columns: { ...graph.columns, tag } }, origin };
}
