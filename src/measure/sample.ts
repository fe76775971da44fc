import { type Adjacency, distinctNeighbours } from "../hypergraph/adjacency.ts";
import {
  degreesOf,
  type Histogram,
  histogramOf,
  maxDegree,
  meanDegree,
  powerSum,
} from "../hypergraph/degrees.ts";
import { pairHash } from "../hypergraph/hash.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../hypergraph/kinds.ts";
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

  const [places, sets, starts]: number[][] = [[], [], [0]];
  const setsOfKinds = spec.via.map((kind) => {
    const degrees = degreesOf(graph, kind);
    const setOf = new Int32Array(counts[kind]).fill(-1);
    for (let row = 0, column = columns[kind]; row < column.length; row++) {
      if (placeOf[members[row]] < 0) continue;
      const connector = column[row];
      if (setOf[connector] < 0) {
        setOf[connector] = starts.length - 1;
        starts.push(starts[starts.length - 1] + degrees[connector]);
      }
      places.push(placeOf[members[row]]);
      sets.push(setOf[connector]);
    }
    return { column: columns[kind], setOf };
  });

  const connectors: Adjacency = {
    starts: Int32Array.from(starts),
    items: new Int32Array(starts[starts.length - 1]),
  };
  const next = connectors.starts.slice();
  for (const { column, setOf } of setsOfKinds) {
    for (let row = 0; row < column.length; row++) {
      const set = setOf[column[row]];
      if (set >= 0) connectors.items[next[set]++] = members[row];
    }
  }
  const lists = distinctNeighbours(
    Int32Array.from(places),
    sample.length,
    Int32Array.from(sets),
    starts.length - 1,
  );
  return unionSizes(counts[spec.onto], connectors, lists).map((size) => size - 1);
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
  const band = Math.sqrt(Math.log(2 / 0.05) / (2 * size));
  return {
    edges: Math.round(Number(((mean * vertices) / 2).toPrecision(3))),
    mean,
    max: maxDegree(histogram),
    histogram,
    sample: { size, band, meanMargin: 1.96 * Math.sqrt(meanVariance) },
  };
}
