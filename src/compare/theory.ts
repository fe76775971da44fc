import type { Kind, ProjectionSpec } from "../hypergraph/kinds.ts";
import type { PairSpec } from "../hypergraph/pairs.ts";
import type { PredictedComponents } from "../theory/giant-component.ts";
import type { PredictedDistribution } from "../theory/projection.ts";
import type { PercolationTheory } from "./percolation.ts";

/** All that the paper predicts from one set of degrees. */
export interface Theory {
  projections: (ProjectionSpec & { theory: PredictedDistribution })[];
  pairs: (PairSpec & { sides: { kind: Kind; theory: PredictedDistribution }[] })[];
  components: (PredictedComponents & { kinds: Kind[] })[];
  percolation: PercolationTheory[];
}
