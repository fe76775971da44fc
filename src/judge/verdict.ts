/** Every threshold by which numbers become words. The report's method section prints them. */
export const THRESHOLDS = {
  /** A KS distance to the finite-size prediction up to this is never called a departure. */
  departure: 0.05,
  /** The weights of the two terms of `ruleOfThumb`, set so that shuffles rarely exceed it. */
  noise: { vertices: 2, hub: 1.5 },
  /** With fewer vertices, or a hub with a larger share, draws are too often alike to set a level. */
  coarse: { vertices: 30, hub: 1 / 3 },
  /** A largest component that is within this share of the vertices of its draws never departs. */
  component: 0.05,
  /** Draws that move a smaller share of the taggings are too like the data to tell anything. */
  moved: 0.2,
  /** Where chance alone gives distances above this, a small distance proves nothing. */
  undecided: 0.15,
  /** The formula applies while its KS distance to the finite-size prediction is at most this. */
  formula: 0.1,
  /** Shares of the departure that multiple tagging accounts for. */
  explained: { most: 2 / 3, part: 1 / 3, little: 0.1 },
  /** Shares of the resources in the largest component. */
  surfing: { yes: 0.9, mostly: 0.5, partly: 0.1 },
} as const;

export type Verdict = "chance" | "departs" | "undecided";

/** Why one cannot tell. */
export type Doubt = "oneUser" | "fewVertices" | "hub" | "pruning" | "littleMoved" | "noDraws";

/** Each follows "because". */
export const DOUBTS: Record<Doubt, string> = {
  oneUser: "there is only one user",
  fewVertices: "there are too few vertices",
  hub: "one hub holds too many of the taggings",
  pruning: "pruning moves even random data that far",
  littleMoved: "the draws could move too few of the taggings",
  noDraws: "data this large gets draws only with --full",
};

export function verdictOf(distance: number, level: number): Verdict {
  if (distance > level) return "departs";
  return level > THRESHOLDS.undecided ? "undecided" : "chance";
}

/** `ks.observedFiniteSize` and `verdict` of a projection, without the distributions behind them. */
export interface FromChance {
  distance: number;
  verdict: Verdict;
  /** Why the verdict is "undecided", if it is. */
  cause?: Doubt;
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

/** The causes among some verdicts, the most frequent first. */
export function doubtsOf(judged: { cause?: Doubt }[]): Doubt[] {
  const causes = judged.flatMap(({ cause }) => cause ?? []);
  const count = (cause: Doubt): number => causes.filter((each) => each === cause).length;
  return [...new Set(causes)].sort((a, b) => count(b) - count(a));
}
