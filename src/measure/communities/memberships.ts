// A vertex has one home, but its taggings may lie in several topics.
import { groupBy } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Kind } from "../../hypergraph/kinds.ts";
import { countOf, type Homes, NONE, sizesOf } from "./homes.ts";
import { Tally } from "./tally.ts";

export interface Membership {
  /** The share of the vertex's taggings that lie in its home. Null if it has none. */
  share: number | null;
  /** The other topics that it belongs to, the one with most of its taggings first. */
  also: number[];
}

/** A vertex also belongs to a topic that has this many of its taggings, and this share of them. */
export const ALSO = { taggings: 3, share: 0.2 };

/**
 * Gives the function that finds the membership of a vertex of one kind. A tagging lies in the home of
 * its vertex of the kind `partner`. A topic that has no more of a vertex's taggings than of everyone's
 * does not count, or most vertices would belong to the largest.
 */
export function memberships(
  { columns, counts }: Hypergraph,
  homes: Record<Kind, Homes>,
  kind: Kind,
  partner: Kind,
): (vertex: number) => Membership {
  const count = Math.max(countOf(homes[partner]), countOf(homes[kind]));
  const sizes = sizesOf(homes[partner], count, columns[partner]);
  const { starts, items } = groupBy(columns[kind], counts[kind], columns[partner]);
  const tally = new Tally(count);
  return (vertex) => {
    tally.clear();
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++)
      if (homes[partner][items[at]] !== NONE) tally.add(homes[partner][items[at]], 1);
    const degree = starts[vertex + 1] - starts[vertex];
    const home = homes[kind][vertex];
    const { sums } = tally;
    const also: number[] = [];
    for (let at = 0; at < tally.size; at++) {
      const topic = tally.groups[at];
      const share = sums[topic] / degree;
      if (topic === home || sums[topic] < ALSO.taggings || share < ALSO.share) continue;
      if (share > sizes[topic] / counts.taggings) also.push(topic);
    }
    also.sort((a, b) => sums[b] - sums[a] || a - b);
    return { share: home === NONE ? null : sums[home] / degree, also };
  };
}
