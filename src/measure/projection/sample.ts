import { pairHash } from "../../base/hash.ts";
import { type Adjacency, distinctNeighbours } from "../../hypergraph/adjacency.ts";
import {
  degreesOf,
  type Histogram,
  histogramOf,
  maxDegree,
  meanDegree,
  powerSum,
} from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { bandOfSample } from "../estimate.ts";
import type { ObservedProjection } from "./projection.ts";
import { unionSizes } from "./unions.ts";

/** A uniform sample: the vertices whose keys have the lowest seeded hash, so numbering does not matter. */
export function sampleVertices(keyHashes: Int32Array, size: number, seed: number): number[] {
  const count = keyHashes.length / 2;
  for (let share = (2 * size) / count; ; share *= 2) {
    const low: [vertex: number, hash: number][] = [];
    for (let vertex = 0; vertex < count; vertex++) {
      const hash = pairHash(seed, keyHashes, vertex, keyHashes, vertex);
      if (hash < share * 2 ** 53) low.push([vertex, hash]);
    }
    if (low.length < size && share < 1) continue;
    return low
      .sort((a, b) => a[1] - b[1])
      .slice(0, size)
      .map(([vertex]) => vertex);
  }
}

/** The exact projected degrees of some vertices, from their own connectors alone. */
export function degreesOfSample(
  graph: Hypergraph,
  spec: ProjectionSpec,
  sample: number[],
): Int32Array {
  const { columns, counts } = graph;
  const members = columns[spec.onto];
  const placeOf = new Int32Array(counts[spec.onto]).fill(-1);
  for (const [place, vertex] of sample.entries()) placeOf[vertex] = place;
  const rows = rowsAmong(members, placeOf);

  // The connectors of the sample's taggings are numbered as sets, one kind after the other.
  const places = new Int32Array(spec.via.length * rows.length);
  const sets = new Int32Array(places.length);
  const starts = new Int32Array(places.length + 1);
  let setCount = 0;
  const setsOfKinds = spec.via.map((kind, index) => {
    const column = columns[kind];
    const degrees = degreesOf(graph, kind);
    const setOf = new Int32Array(counts[kind]).fill(-1);
    for (let i = 0, at = index * rows.length; i < rows.length; i++, at++) {
      const connector = column[rows[i]];
      if (setOf[connector] < 0) {
        starts[setCount + 1] = starts[setCount] + degrees[connector];
        setOf[connector] = setCount++;
      }
      places[at] = placeOf[members[rows[i]]];
      sets[at] = setOf[connector];
    }
    return { column, setOf };
  });

  const connectors: Adjacency = {
    starts: starts.subarray(0, setCount + 1),
    items: new Int32Array(starts[setCount]),
  };
  for (const { column, setOf } of setsOfKinds) fillSets(connectors, column, setOf, members);
  const lists = distinctNeighbours(places, sample.length, sets, setCount);
  return unionSizes(counts[spec.onto], connectors, lists).map((size) => size - 1);
}

/** The rows whose vertex has a place. */
function rowsAmong(column: Int32Array, placeOf: Int32Array): Int32Array {
  // The system gives memory only to the part that is filled.
  const rows = new Int32Array(column.length);
  let size = 0;
  for (let row = 0; row < column.length; row++) {
    if (placeOf[column[row]] >= 0) rows[size++] = row;
  }
  return rows.subarray(0, size);
}

function fillSets(
  { starts, items }: Adjacency,
  column: Int32Array,
  setOf: Int32Array,
  members: Int32Array,
): void {
  const next = starts.slice();
  for (let row = 0; row < column.length; row++) {
    const set = setOf[column[row]];
    if (set >= 0) items[next[set]++] = members[row];
  }
}

export function measureSample(
  graph: Hypergraph,
  spec: ProjectionSpec,
  sample: number[],
): Required<ObservedProjection> {
  return estimateFrom(histogramOf(degreesOfSample(graph, spec, sample)), graph.counts[spec.onto]);
}

/** The band is the Dvoretzky–Kiefer–Wolfowitz bound. The mean's margin is the normal approximation. */
function estimateFrom(histogram: Histogram, vertices: number): Required<ObservedProjection> {
  const size = powerSum(histogram, 0);
  const mean = meanDegree(histogram);
  const squares = histogram.reduce((sum, [degree, count]) => sum + count * (degree - mean) ** 2, 0);
  const meanVariance = (squares / Math.max(1, size - 1) / size) * (1 - size / vertices);
  return {
    edges: Math.round(Number(((mean * vertices) / 2).toPrecision(3))),
    mean,
    max: maxDegree(histogram),
    histogram,
    sample: { size, band: bandOfSample(size), meanMargin: 1.96 * Math.sqrt(meanVariance) },
  };
}
