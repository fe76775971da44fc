import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { Kind } from "../../hypergraph/kinds.ts";

/** Logarithms are rounded to whole parts of this, so that sums over rows are exact in any order. */
const PARTS = 2 ** 18;

/**
 * Pearson's correlation, over the taggings, between the logarithms of the degrees of two corners.
 * It is positive if busy vertices go with busy ones, and undefined if all of one kind have the same
 * degree. Logarithms keep a few hubs from deciding it.
 *
 * It is about 0 in the configuration model. Merging repeated triples, as a load does, takes away
 * taggings between hubs, and so makes it negative even in random data. See `separateRepeats`.
 */
export function degreeCorrelation(graph: Hypergraph, kinds: Kind[]): number | null {
  const [first, second] = kinds.map((kind) => centredLogs(graph, kind));
  if (first.squares === 0 || second.squares === 0) return null;
  const [from, to] = kinds.map((kind) => graph.columns[kind]);
  const partners = new Float64Array(first.logs.length);
  for (let row = 0; row < from.length; row++) partners[from[row]] += second.logs[to[row]];
  let sum = 0;
  for (let vertex = 0; vertex < partners.length; vertex++) {
    sum += first.logs[vertex] * partners[vertex];
  }
  return Math.max(-1, Math.min(1, sum / Math.sqrt(first.squares * second.squares)));
}

/** Each vertex's log degree less the mean over the taggings, and the taggings' sum of their squares. */
function centredLogs(graph: Hypergraph, kind: Kind): { logs: Int32Array; squares: number } {
  const degrees = degreesOf(graph, kind);
  const logs = new Int32Array(degrees.length);
  let sum = 0;
  for (let vertex = 0; vertex < logs.length; vertex++) {
    if (degrees[vertex] > 1) logs[vertex] = Math.round(PARTS * Math.log(degrees[vertex]));
    sum += degrees[vertex] * logs[vertex];
  }
  const mean = Math.round(sum / graph.counts.taggings);
  let squares = 0;
  for (let vertex = 0; vertex < logs.length; vertex++) {
    logs[vertex] -= mean;
    squares += degrees[vertex] * logs[vertex] ** 2;
  }
  return { logs, squares };
}
