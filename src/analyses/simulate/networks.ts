import type { Random } from "../../base/random.ts";
import type { Histogram } from "../../hypergraph/degrees.ts";
import type { Counts } from "../../hypergraph/hypergraph.ts";
import { type ByKind, KINDS, type ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { Removal } from "../../hypergraph/removal.ts";
import type { PairSpec } from "../../hypergraph/two-kinds.ts";
import { measurePercolation } from "../../measure/components/percolation.ts";
import { measureProjection, type ObservedProjection } from "../../measure/projection/projection.ts";
import { measurePair } from "../../measure/projection/two-kind-degrees.ts";
import { drawHypergraph } from "../../nulls/synthetic/configuration.ts";
import type { RandomModel } from "../../nulls/synthetic/model.ts";
import type { PredictedDistribution } from "../../predict/projection.ts";
import { NEAR_THRESHOLD, type Percolation } from "../percolate/curves.ts";
import type { PairProjection } from "../project/two-kinds.ts";

/** Theory beside an ensemble. Histograms pool all the networks, and `edges` is the mean of one. */
export interface Simulation {
  counts: Counts;
  networks: number;
  seed: number;
  projections: (ProjectionSpec & {
    observed: ObservedProjection;
    theory: PredictedDistribution;
    ks: { observedTheory: number };
  })[];
  pairs: PairProjection[];
  /** `gap` is the largest difference from theory, for any kind, that is not near the threshold. */
  percolation: (Percolation & { gap: number })[];
}

export interface Measurements {
  projections: ProjectionSpec[];
  pairs: PairSpec[];
  removals: Removal[];
}

export interface SimulatedNetwork {
  projections: Histogram[];
  pairs: Histogram[][];
  curves: ByKind<number>[][];
}

/** Draws one network and measures it. Its vertices of degree 0 count, as they do in the theory. */
export function simulateNetwork(
  model: RandomModel,
  wanted: Measurements,
  random: Random,
): SimulatedNetwork {
  const graph = drawHypergraph(model, random);
  return {
    projections: wanted.projections.map((spec) => measureProjection(graph, spec).histogram),
    pairs: wanted.pairs.map((pair) => measurePair(graph, pair)),
    curves: wanted.removals.map((removal) => measurePercolation(graph, removal, 1, random)),
  };
}

export function gapFromTheory({ curve, threshold }: Percolation): number {
  const gaps = curve
    .filter(({ kept }) => threshold === null || Math.abs(kept - threshold) > NEAR_THRESHOLD)
    .flatMap(({ observed, theory }) =>
      KINDS.map((kind) => Math.abs(observed[kind] - theory[kind])),
    );
  return Math.max(0, ...gaps);
}
