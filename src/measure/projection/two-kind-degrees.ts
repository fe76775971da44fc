import { type Histogram, histogramOf } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { partnerCounts } from "../../hypergraph/partners.ts";
import { mergePair, type PairSpec } from "../../hypergraph/two-kinds.ts";
import { projectedDegrees } from "./projection.ts";

/** The distinct neighbours in a projection onto two kinds: a histogram for each of them. */
export function measurePair(graph: Hypergraph, pair: PairSpec): Histogram[] {
  const { counts } = graph;
  const [first, second] = pair.onto;
  if (pair.via === "tagging") return partnerCounts(graph, first, second).map(histogramOf);
  const merged = mergePair(graph, pair);
  const degrees = projectedDegrees(merged.graph, merged.spec);
  return [degrees.subarray(0, counts[first]), degrees.subarray(counts[first])].map(histogramOf);
}
