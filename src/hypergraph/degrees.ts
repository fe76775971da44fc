import type { Hypergraph } from "./hypergraph.ts";
import { type ByKind, byKind, type Kind } from "./kinds.ts";

/** How many vertices have each degree that occurs, by rising degree. */
export type Histogram = [degree: number, vertices: number][];

/** The number of taggings of each vertex. */
export function degreesOf(graph: Hypergraph, kind: Kind): Int32Array {
  const column = graph.columns[kind];
  const degrees = new Int32Array(graph.counts[kind]);
  for (let i = 0; i < column.length; i++) degrees[column[i]]++;
  return degrees;
}

export function histogramOf(degrees: Int32Array): Histogram {
  let highest = 0;
  for (let i = 0; i < degrees.length; i++) if (degrees[i] > highest) highest = degrees[i];
  const vertices = new Int32Array(highest + 1);
  for (let i = 0; i < degrees.length; i++) vertices[degrees[i]]++;
  const histogram: Histogram = [];
  for (let degree = 0; degree <= highest; degree++) {
    if (vertices[degree] > 0) histogram.push([degree, vertices[degree]]);
  }
  return histogram;
}

export function degreeHistograms(graph: Hypergraph): ByKind<Histogram> {
  return byKind((kind) => histogramOf(degreesOf(graph, kind)));
}

/** Σ k^power over the vertices: power 0 counts them, and power 1 sums their degrees. */
export function powerSum(histogram: Histogram, power: number): number {
  return histogram.reduce((sum, [degree, vertices]) => sum + vertices * degree ** power, 0);
}

export function meanDegree(histogram: Histogram): number {
  return powerSum(histogram, 1) / powerSum(histogram, 0);
}

export function maxDegree(histogram: Histogram): number {
  return histogram[histogram.length - 1][0];
}

/** A vertex as people know it. Its name is from a look-up file, or else its key. */
export interface NamedVertex {
  key: string;
  name: string;
  degree: number;
}
