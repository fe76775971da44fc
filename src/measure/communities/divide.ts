import { randomStream } from "../../base/random.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { consensus } from "./consensus.ts";
import { countOf, type Homes, NONE, sizesOf } from "./homes.ts";
import { twoModeNetwork } from "./network.ts";

/** The topic of each resource and tag. */
export type Division = Record<"resource" | "tag", Homes>;

/** A group with fewer tags, or fewer resources, joins nothing to anything. */
const FEWEST_OF_A_KIND = 2;

/**
 * Divides the resources and tags into connected topics, numbered from 0 by the falling taggings of their
 * tags. The result depends on how vertices are numbered, so the hypergraph should be `inOrderOfUse`.
 */
export function divide(graph: Hypergraph, runs: number, seed: number): Division {
  const groups = consensus(twoModeNetwork(graph), runs, randomStream(seed, 0));
  const tag = groups.subarray(0, graph.counts.tag);
  const resource = groups.subarray(graph.counts.tag);
  const count = countOf(groups);
  const [tags, resources] = [sizesOf(tag, count), sizesOf(resource, count)];
  const taggings = sizesOf(tag, count, graph.columns.tag);
  const topics = [...taggings.keys()]
    .filter((group) => Math.min(tags[group], resources[group]) >= FEWEST_OF_A_KIND)
    .sort((a, b) => taggings[b] - taggings[a] || a - b);
  const numbers = new Int32Array(count).fill(NONE);
  for (const [number, group] of topics.entries()) numbers[group] = number;
  return {
    resource: resource.map((group) => numbers[group]),
    tag: tag.map((group) => numbers[group]),
  };
}
