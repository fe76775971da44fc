import { randomStream } from "../../base/random.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { consensus } from "./consensus.ts";
import { withCrumbsJoined } from "./crumbs.ts";
import { countOf, type Homes, NONE, noHomes, sizesOf } from "./homes.ts";
import { twoModeNetwork } from "./network.ts";
import { placeResources } from "./resource-votes.ts";

/** The topic of each resource and tag. */
export type Division = Record<"resource" | "tag", Homes>;

/**
 * Divides the resources and tags into connected topics, numbered from 0 by the falling taggings of their
 * tags. The result depends on how vertices are numbered, so the hypergraph should be `inOrderOfUse`.
 */
export function divide(graph: Hypergraph, runs: number, seed: number): Division {
  const network = twoModeNetwork(graph);
  const groups = consensus(network, graph.counts.tag, runs, randomStream(seed, 0));
  placeResources(graph, groups);
  const homes = bySize(withCrumbsJoined(graph, network, groups), graph.columns.tag);
  return { resource: homes.slice(graph.counts.tag), tag: homes.slice(0, graph.counts.tag) };
}

/** Numbers the topics by how often their vertices occur in a column. Each must occur. */
function bySize(homes: Homes, column: Int32Array): Homes {
  const count = countOf(homes);
  const sizes = sizesOf(homes, count, column);
  const topics = [...sizes.keys()].filter((topic) => sizes[topic] > 0);
  const numbers = noHomes(count);
  for (const [number, topic] of topics.sort((a, b) => sizes[b] - sizes[a] || a - b).entries())
    numbers[topic] = number;
  return homes.map((home) => (home === NONE ? NONE : numbers[home]));
}
