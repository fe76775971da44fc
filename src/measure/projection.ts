import { type Adjacency, transpose } from "../hypergraph/adjacency.ts";
import { type Histogram, histogramOf, maxDegree, powerSum } from "../hypergraph/degrees.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../hypergraph/kinds.ts";
import { sparseBitsets, UnionStack } from "./bitsets.ts";
import { connectorsOf } from "./connectors.ts";
import { triePositions } from "./trie-order.ts";

export interface ObservedProjection {
  edges: number;
  mean: number;
  max: number;
  histogram: Histogram;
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
  return histogramOf(walkTrie(graph, spec, shard).degreeAt.filter((degree) => degree >= 0));
}

export function joinShards(parts: Histogram[]): ObservedProjection {
  const vertices = new Map<number, number>();
  for (const [degree, count] of parts.flat()) {
    vertices.set(degree, (vertices.get(degree) ?? 0) + count);
  }
  const histogram = [...vertices].sort(([a], [b]) => a - b);
  const ends = powerSum(histogram, 1);
  const mean = ends / powerSum(histogram, 0);
  return { edges: ends / 2, mean, max: maxDegree(histogram), histogram };
}

/** The number of distinct neighbours of each vertex in a projection. */
export function projectedDegrees(graph: Hypergraph, spec: ProjectionSpec): Int32Array {
  const { position, degreeAt } = walkTrie(graph, spec, WHOLE);
  return position.map((at) => degreeAt[at]);
}

/**
 * The projected degree at each position in trie order, or −1 outside the shard, in memory linear in
 * the taggings. A vertex's neighbours, with itself, are the union of its connectors. Each vertex lists
 * its connectors largest first, and the lists are walked as a trie, so the union of a shared
 * beginning, which holds the costly hubs, is made once. Numbering the vertices in trie order also
 * packs each hub into few words.
 */
function walkTrie(
  graph: Hypergraph,
  spec: ProjectionSpec,
  { shard, shards }: Shard,
): { position: Int32Array; degreeAt: Int32Array } {
  const vertexCount = graph.counts[spec.onto];
  const connectors = connectorsOf(graph, spec);
  const position = triePositions(connectors, vertexCount);
  const { items } = connectors;
  for (let at = 0; at < items.length; at++) items[at] = position[items[at]];
  const lists = transpose(connectors, vertexCount);
  const sets = sparseBitsets(transpose(lists, connectors.starts.length - 1));

  const union = new UnionStack(sets, vertexCount);
  const degreeAt = new Int32Array(vertexCount).fill(-1);
  const stretch = Math.ceil(vertexCount / (shards * STRETCHES_PER_SHARD));
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (Math.floor(vertex / stretch) % shards !== shard) continue;
    const start = lists.starts[vertex];
    const length = lists.starts[vertex + 1] - start;
    const shared = vertex === 0 || degreeAt[vertex - 1] < 0 ? 0 : sharedWithPrevious(lists, vertex);
    if (shared > 0 && shared === length && shared === start - lists.starts[vertex - 1]) {
      degreeAt[vertex] = degreeAt[vertex - 1];
      continue;
    }
    union.popTo(Math.min(shared, union.depth, Math.max(length - 1, 0)));
    degreeAt[vertex] = 0;
    if (length === 0) continue;
    // The last connector is only counted, which spares its undoing.
    while (union.depth < length - 1) union.push(lists.items[start + union.depth]);
    degreeAt[vertex] = union.sizeWith(lists.items[start + length - 1]) - 1;
  }
  return { position, degreeAt };
}

function sharedWithPrevious({ starts, items }: Adjacency, list: number): number {
  const previous = starts[list - 1];
  const start = starts[list];
  const limit = Math.min(start - previous, starts[list + 1] - start);
  let shared = 0;
  while (shared < limit && items[previous + shared] === items[start + shared]) shared++;
  return shared;
}
