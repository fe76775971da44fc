import { transpose } from "../hypergraph/adjacency.ts";
import { type Histogram, histogramOf, maxDegree, pooled, powerSum } from "../hypergraph/degrees.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../hypergraph/kinds.ts";
import { connectorsOf } from "./connectors.ts";
import { triePositions } from "./trie-order.ts";
import { type Range, unionSizes } from "./unions.ts";

export interface ObservedProjection {
  edges: number;
  mean: number;
  max: number;
  histogram: Histogram;
  /** Only if a sample was measured. `max` and `histogram` are then the sample's, and the others estimates. */
  sample?: {
    size: number;
    /** With 95% confidence, the cumulative distribution is nowhere off by more than this. */
    band: number;
    /** The same for the mean. */
    meanMargin: number;
  };
}

/** One of `shards` parts of a projection's vertices, numbered from 0. */
export interface Shard {
  shard: number;
  shards: number;
}

const WHOLE: Shard = { shard: 0, shards: 1 };
/** Costly vertices lie together, so each shard takes many short stretches in turn with the others. */
const STRETCHES_PER_SHARD = 64;

export function measureProjection(graph: Hypergraph, spec: ProjectionSpec): ObservedProjection {
  return joinShards([measureShard(graph, spec, WHOLE)]);
}

export function measureShard(graph: Hypergraph, spec: ProjectionSpec, shard: Shard): Histogram {
  const ranges = stretchesOf(shard, graph.counts[spec.onto]);
  const { degreeAt } = walkTrie(graph, spec, ranges);
  return pooled(ranges.map(([from, to]) => histogramOf(degreeAt.subarray(from, to))));
}

export function joinShards(parts: Histogram[]): ObservedProjection {
  const histogram = pooled(parts);
  const ends = powerSum(histogram, 1);
  const mean = ends / powerSum(histogram, 0);
  return { edges: ends / 2, mean, max: maxDegree(histogram), histogram };
}

/** The number of distinct neighbours of each vertex in a projection. */
export function projectedDegrees(graph: Hypergraph, spec: ProjectionSpec): Int32Array {
  const { position, degreeAt } = walkTrie(graph, spec, [[0, graph.counts[spec.onto]]]);
  return position.map((at) => degreeAt[at]);
}

function stretchesOf({ shard, shards }: Shard, vertexCount: number): Range[] {
  const count = shards === 1 ? 1 : shards * STRETCHES_PER_SHARD;
  const bound = (index: number): number => Math.floor((index * vertexCount) / count);
  return Array.from({ length: count / shards }, (_, i) => [
    bound(i * shards + shard),
    bound(i * shards + shard + 1),
  ]);
}

/**
 * The projected degree at each position in trie order within the ranges, in memory linear in
 * the taggings. A vertex's neighbours, with itself, are the union of its connectors. Each vertex lists
 * its connectors largest first, and the lists are walked as a trie, so the union of a shared
 * beginning, which holds the costly hubs, is made once. Numbering the vertices in trie order also
 * packs each hub into few words.
 */
function walkTrie(
  graph: Hypergraph,
  spec: ProjectionSpec,
  ranges: Range[],
): { position: Int32Array; degreeAt: Int32Array } {
  const vertexCount = graph.counts[spec.onto];
  const connectors = connectorsOf(graph, spec);
  const position = triePositions(connectors, vertexCount);
  const { items } = connectors;
  for (let at = 0; at < items.length; at++) items[at] = position[items[at]];
  const degreeAt = unionSizes(vertexCount, connectors, transpose(connectors, vertexCount), ranges);
  for (let at = 0; at < vertexCount; at++) degreeAt[at] = Math.max(degreeAt[at] - 1, 0);
  return { position, degreeAt };
}
