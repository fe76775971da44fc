import { distinctNeighbours } from "../hypergraph/adjacency.ts";
import { type Histogram, histogramOf } from "../hypergraph/degrees.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { mergePair, type PairSpec } from "../hypergraph/two-kinds.ts";
import { projectedDegrees } from "./projection.ts";

/** The distinct neighbours in a projection onto two kinds: a histogram for each of them. */
export function measurePair(graph: Hypergraph, pair: PairSpec): Histogram[] {
  const { columns, counts } = graph;
  const [first, second] = pair.onto;
  if (pair.via === "tagging") {
    const { starts, items } = distinctNeighbours(
      columns[first],
      counts[first],
      columns[second],
      counts[second],
    );
    const ofSecond = new Int32Array(counts[second]);
    for (let at = 0; at < items.length; at++) ofSecond[items[at]]++;
    return [starts.subarray(1).map((end, vertex) => end - starts[vertex]), ofSecond].map(
      histogramOf,
    );
  }
  const merged = mergePair(graph, pair);
  const degrees = projectedDegrees(merged.graph, merged.spec);
  return [degrees.subarray(0, counts[first]), degrees.subarray(counts[first])].map(histogramOf);
}
