import { distinctNeighbours } from "../../hypergraph/adjacency.ts";
import { type Histogram, histogramOf, maxDegree, powerSum } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Kind } from "../../hypergraph/kinds.ts";

/** Connectors whose numbers of members agree to about one part in this many are treated together. */
const CLASSES_PER_E_FOLD = 16;
const MOST_ROUNDS = 200;
const TOLERANCE = 1e-4;

/** The chance that a vertex has a connector, for vertices and connectors in classes of like size. */
export interface IncidenceModel {
  /** Each vertex's class. Its members have the same number of distinct connectors. */
  classOf: Int32Array;
  /** The number of connectors in each class. Those with one member join nothing, and are left out. */
  connectors: number[];
  /** By the vertex's class, and then by the connector's. */
  chances: Float64Array[];
}

/**
 * In the configuration model, a vertex and a connector meet with probability 1 − exp(−x y), where x
 * and y are in proportion to their degrees. Here x and y are fitted so that each vertex expects as
 * many distinct connectors as it has, and each connector as many members. So a tag that one user
 * repeats counts once, and a hub, which nearly everything shares, is no evidence.
 */
export function fitIncidence(
  { columns, counts }: Hypergraph,
  onto: Kind,
  via: Kind,
): IncidenceModel {
  const { starts, items } = distinctNeighbours(
    columns[onto],
    counts[onto],
    columns[via],
    counts[via],
  );
  const degrees = starts.subarray(1).map((end, vertex) => end - starts[vertex]);
  const members = new Int32Array(counts[via]);
  for (let at = 0; at < items.length; at++) members[items[at]]++;
  const vertices = histogramOf(degrees);
  const connectors = coarsened(histogramOf(members));

  const [x, y] = [vertices, connectors].map((classes) =>
    Float64Array.from(classes, ([size]) => size / Math.sqrt(items.length)),
  );
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const misfit = Math.max(adjust(x, vertices, y, connectors), adjust(y, connectors, x, vertices));
    if (misfit < TOLERANCE) break;
  }

  const classAt = new Int32Array(maxDegree(vertices) + 1);
  for (const [index, [degree]] of vertices.entries()) classAt[degree] = index;
  const skipped = connectors.filter(([size]) => size < 2).length;
  return {
    classOf: degrees.map((degree) => classAt[degree]),
    connectors: connectors.slice(skipped).map(([, count]) => count),
    chances: Array.from(x, (own) => y.subarray(skipped).map((other) => -Math.expm1(-own * other))),
  };
}

/** Each class with its mean size. Small sizes keep a class of their own. */
function coarsened(histogram: Histogram): Histogram {
  const classes = new Map<number, Histogram>();
  for (const entry of histogram) {
    const key = Math.floor(Math.log(entry[0]) * CLASSES_PER_E_FOLD);
    classes.set(key, [...(classes.get(key) ?? []), entry]);
  }
  return [...classes.values()].map((part) => [
    powerSum(part, 1) / powerSum(part, 0),
    powerSum(part, 0),
  ]);
}

/** One Newton step for each rate of one side. Gives the largest relative misfit before it. */
function adjust(
  rates: Float64Array,
  classes: Histogram,
  otherRates: Float64Array,
  otherClasses: Histogram,
): number {
  let misfit = 0;
  classes.forEach(([wanted], i) => {
    if (wanted === 0) return;
    let expected = 0;
    let slope = 0;
    for (let j = 0; j < otherRates.length; j++) {
      const product = rates[i] * otherRates[j];
      const met = -Math.expm1(-product);
      expected += otherClasses[j][1] * met;
      slope += otherClasses[j][1] * product * (1 - met);
    }
    const error = Math.abs(expected / wanted - 1);
    misfit = Math.max(misfit, error);
    // A vertex that has every connector would need an infinite rate, so the step is bounded.
    if (error > TOLERANCE / 10)
      rates[i] *= Math.min(2, Math.max(0.5, 1 + (wanted - expected) / slope));
  });
  return misfit;
}
