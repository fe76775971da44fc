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

/** One degree for each vertex of the histogram, rising. */
export function sequenceOf(histogram: Histogram): Int32Array {
  const degrees = new Int32Array(powerSum(histogram, 0));
  let vertex = 0;
  for (const [degree, count] of histogram) {
    degrees.fill(degree, vertex, vertex + count);
    vertex += count;
  }
  return degrees;
}

/** A column in which each vertex stands as often as its degree says, in order. */
export function stubsOf(degrees: Int32Array): Int32Array {
  const column = new Int32Array(degrees.reduce((sum, degree) => sum + degree, 0));
  for (let vertex = 0, at = 0; vertex < degrees.length; vertex++) {
    for (const end = at + degrees[vertex]; at < end; at++) column[at] = vertex;
  }
  return column;
}

/**
 * The vertices of several histograms together. Their rows may be in any order, repeat a degree or
 * count no vertex, as those of a user's table do. The result has each degree once, and no empty row.
 */
export function pooled(histograms: Histogram[]): Histogram {
  // A sum of fractions depends on its order in the last digit, so equal degrees are sorted too.
  const rows = histograms.flat().sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const merged: Histogram = [];
  for (const [degree, vertices] of rows) {
    const last = merged.at(-1);
    if (last?.[0] === degree) last[1] += vertices;
    else if (vertices > 0) merged.push([degree, vertices]);
  }
  return merged;
}

/** A hypergraph never changes, so its degrees are counted once however many analyses ask. */
const counted = new WeakMap<Hypergraph, ByKind<Histogram>>();

export function degreeHistograms(graph: Hypergraph): ByKind<Histogram> {
  const histograms = counted.get(graph) ?? byKind((kind) => histogramOf(degreesOf(graph, kind)));
  counted.set(graph, histograms);
  return histograms;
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
export interface Named {
  key: string;
  name: string;
}

export interface NamedVertex extends Named {
  degree: number;
}
