import type { Kind, ProjectionSpec } from "../hypergraph/kinds.ts";
import type { NullName } from "../nulls/all.ts";
import type { MonteCarlo } from "./statistics/monte-carlo.ts";

/** The result of `ensemble`: exact p-values of the projections and the components. */
export interface Ensemble {
  /** The null model that the shuffles are drawn from. */
  null: NullName;
  shuffles: number;
  /** Under `agreement`, this and `components` have only what lies between resources and tags. */
  projections: (ProjectionSpec & {
    /** One-sided: is the data further from the prediction than its shuffles are? */
    ks: {
      observedFiniteSize: MonteCarlo;
      observedTheory: MonteCarlo;
      /** Except under `degrees`: the distance to the null model itself, from other draws of it, pooled. */
      observedNull?: MonteCarlo;
    };
    /** Where at least 95% of the shuffles reach each share of the vertices. */
    band: [share: number, lowDegree: number, highDegree: number][];
  })[];
  /** The vertices in the largest component. Two-sided. */
  components: { kinds: Kind[]; largest: MonteCarlo }[];
}
