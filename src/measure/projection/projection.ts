import { type Histogram, histogramOf, maxDegree, powerSum } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { exactDegrees, type Shard } from "./exact-degrees.ts";

export type { Shard };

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

export function measureProjection(graph: Hypergraph, spec: ProjectionSpec): ObservedProjection {
  return observedFrom(histogramOf(projectedDegrees(graph, spec)));
}

/** The number of distinct neighbours of each vertex in a projection. */
export function projectedDegrees(graph: Hypergraph, spec: ProjectionSpec): Int32Array {
  return exactDegrees(graph, spec, { shard: 0, shards: 1 });
}

/** Each vertex's degree in one part of a projection's edges. */
export function measureShard(graph: Hypergraph, spec: ProjectionSpec, shard: Shard): Int32Array {
  return exactDegrees(graph, spec, shard);
}

export function joinShards(parts: Int32Array[]): ObservedProjection {
  const degrees = new Int32Array(parts[0].length);
  for (const part of parts)
    for (let vertex = 0; vertex < degrees.length; vertex++) degrees[vertex] += part[vertex];
  return observedFrom(histogramOf(degrees));
}

export function observedFrom(histogram: Histogram): ObservedProjection {
  const ends = powerSum(histogram, 1);
  const mean = ends / powerSum(histogram, 0);
  return { edges: ends / 2, mean, max: maxDegree(histogram), histogram };
}
