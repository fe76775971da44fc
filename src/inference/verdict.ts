import { type Histogram, maxDegree, powerSum } from "../hypergraph/degrees.ts";
import type { ByKind, ProjectionSpec } from "../hypergraph/kinds.ts";

/** Every threshold by which numbers become words. The report's method section prints them. */
export const THRESHOLDS = {
  /** A KS distance to the finite-size prediction up to this is never called a departure. */
  departure: 0.05,
  /** The weights of the two terms of `chanceLevel`, set so that shuffles rarely exceed it. */
  noise: { vertices: 2, hub: 1.5 },
  /** Where chance alone gives distances above this, agreement is not called agreement. */
  undecided: 0.15,
  /** The formula applies while its KS distance to the finite-size prediction is at most this. */
  formula: 0.1,
  /** Shares of the departure that pruning removes. */
  explained: { most: 2 / 3, part: 1 / 3, little: 0.1 },
  /** Shares of the resources in the largest component. */
  surfing: { yes: 0.9, mostly: 0.5, partly: 0.1 },
} as const;

export type Verdict = "chance" | "departs" | "undecided";

/**
 * The KS distance that a random folksonomy with these degrees rarely exceeds. It is a rule of
 * thumb, not a p-value. One term is the noise of n vertices. The other is there because the members
 * of one large connector have nearly equal degrees, and so move as a block.
 */
export function chanceLevel(degrees: ByKind<Histogram>, { onto, via }: ProjectionSpec): number {
  const largestConnector = Math.max(...via.map((kind) => maxDegree(degrees[kind])));
  const hubShare = largestConnector / powerSum(degrees[onto], 1);
  const { vertices, hub } = THRESHOLDS.noise;
  const noise = Math.hypot(vertices / Math.sqrt(powerSum(degrees[onto], 0)), hub * hubShare);
  return Math.min(1, Math.max(THRESHOLDS.departure, noise));
}

export function verdictOf(distance: number, level: number): Verdict {
  if (distance > level) return "departs";
  return level > THRESHOLDS.undecided ? "undecided" : "chance";
}

/** `ks.observedFiniteSize` and `verdict` of a projection, without the distributions behind them. */
export interface FromChance {
  distance: number;
  verdict: Verdict;
}

/** The nine projections in two figures. */
export interface ChanceSummary {
  /** Their mean KS distance to the finite-size prediction. Null if one cannot tell for most. */
  distance: number | null;
  departing: number;
}

export function chanceSummary(projections: FromChance[]): ChanceSummary {
  const having = (verdict: FromChance["verdict"]): number =>
    projections.filter((each) => each.verdict === verdict).length;
  const mean = projections.reduce((sum, { distance }) => sum + distance, 0) / projections.length;
  return {
    distance: 2 * having("undecided") > projections.length ? null : mean,
    departing: having("departs"),
  };
}
