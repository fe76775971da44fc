import { THRESHOLDS } from "./thresholds.ts";

export type Verdict = "chance" | "departs" | "undecided";

/** Why one cannot tell. */
export type Doubt = "oneUser" | "fewVertices" | "hub" | "pruning" | "littleMoved" | "noDraws";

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
