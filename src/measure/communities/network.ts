// The weighted two-mode network of resources and tags, which is divided into topics.
import { groupBy } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";

/**
 * Node i has the edges from `starts[i]` up to `starts[i + 1]`, and each edge is listed at both ends.
 * A node may stand for a group of tags and resources, so it has a strength of each kind: the weight
 * of all their edges, including those inside the group, which are not listed.
 */
export interface Network {
  size: number;
  starts: Int32Array;
  targets: Int32Array;
  weights: Float32Array;
  tagStrength: Float64Array;
  resourceStrength: Float64Array;
  /** The weight of all edges. */
  total: number;
}

/** Weights are rounded to multiples of one over this, so that their sums do not depend on the order of rows. */
const GRAIN = 2 ** 16;

/**
 * A tagging weighs 1/√w, where w is the number of times that its user used its tag. So a tag that one
 * person put on 100 resources weighs as much as one that 10 people used once.
 */
export function taggingWeights({ columns, counts }: Hypergraph): Float32Array {
  const { starts, items: rows } = groupBy(columns.tag, counts.tag);
  const weights = new Float32Array(counts.taggings);
  const uses = new Int32Array(counts.user);
  for (let tag = 0; tag < counts.tag; tag++) {
    const [from, to] = [starts[tag], starts[tag + 1]];
    for (let at = from; at < to; at++) uses[columns.user[rows[at]]]++;
    for (let at = from; at < to; at++)
      weights[rows[at]] = Math.ceil(GRAIN / Math.sqrt(uses[columns.user[rows[at]]])) / GRAIN;
    for (let at = from; at < to; at++) uses[columns.user[rows[at]]] = 0;
  }
  return weights;
}

/** The tags are the first nodes, and the resources follow. An edge weighs the sum of its taggings. */
export function twoModeNetwork(graph: Hypergraph, ofTaggings = taggingWeights(graph)): Network {
  const { tag: tags, resource: resources } = graph.columns;
  const firstResource = graph.counts.tag;
  const byResource = groupBy(resources, graph.counts.resource).items;
  const rows = groupBy(
    byResource.map((row) => tags[row]),
    firstResource,
    byResource,
  ).items;
  const forEachEdge = (visit: (tag: number, resource: number, weight: number) => void): void => {
    for (let at = 0; at < rows.length; ) {
      const tag = tags[rows[at]];
      const resource = resources[rows[at]];
      let weight = 0;
      while (at < rows.length && tags[rows[at]] === tag && resources[rows[at]] === resource)
        weight += ofTaggings[rows[at++]];
      visit(tag, firstResource + resource, weight);
    }
  };

  const size = firstResource + graph.counts.resource;
  const starts = new Int32Array(size + 1);
  forEachEdge((tag, resource) => {
    starts[tag + 1]++;
    starts[resource + 1]++;
  });
  for (let node = 0; node < size; node++) starts[node + 1] += starts[node];
  const next = starts.slice();
  const targets = new Int32Array(starts[size]);
  const weights = new Float32Array(starts[size]);
  forEachEdge((tag, resource, weight) => {
    targets[next[tag]] = resource;
    targets[next[resource]] = tag;
    weights[next[tag]++] = weights[next[resource]++] = weight;
  });
  return withStrengths({ size, starts, targets, weights }, firstResource);
}

/** Completes a network whose nodes are single tags, and from `firstResource` on single resources. */
export function withStrengths(
  { size, starts, targets, weights }: Pick<Network, "size" | "starts" | "targets" | "weights">,
  firstResource: number,
): Network {
  const [tagStrength, resourceStrength] = [new Float64Array(size), new Float64Array(size)];
  for (let node = 0; node < size; node++) {
    const strengths = node < firstResource ? tagStrength : resourceStrength;
    for (let at = starts[node]; at < starts[node + 1]; at++) strengths[node] += weights[at];
  }
  const total = tagStrength.reduce((sum, strength) => sum + strength, 0);
  return { size, starts, targets, weights, tagStrength, resourceStrength, total };
}
