import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { Habits, HabitsSteps } from "../../judge/ladder.ts";
import type { Doubt, FromChance, Verdict } from "../../judge/rules/verdict.ts";
import type { Projection } from "../../judge/variant.ts";
import type { PruneRule } from "../../prune/rules.ts";

export const CAUSES = ["finiteSize", "manyTags", "manyResources", "remainder"] as const;

export type Cause = (typeof CAUSES)[number];

export interface AttributedProjection extends ProjectionSpec {
  /** The KS distance from the raw data to the paper's formula. */
  gap: number;
  /** By the first seed. They add up to `gap`. A part is negative where its cause narrows the gap. */
  parts: Record<Cause, number>;
  /** Each part's lowest and highest value over the seeds. */
  range: Record<Cause, [low: number, high: number]>;
  /** Whether the remainder is more than pruning leaves of draws that keep the users' habits. */
  verdict: Verdict;
  /** Why the verdict is "undecided", if it is. */
  cause?: Doubt;
  /** The same gap divided by the ladder of null models, which throws no tagging away. */
  ladder: HabitsSteps;
}

export interface Attribution {
  /** Of pruning. */
  seeds: number[];
  projections: AttributedProjection[];
}

/** What one seed leaves of the nine projections' distances, under each rule of pruning. */
export type PrunedDistances = Record<PruneRule, number[]>;

/**
 * Takes the causes away one by one, and gives each the distance that goes with it. Finite size goes
 * when the finite-size prediction replaces the formula. Each sort of multiple tagging goes with its
 * step of pruning. The two overlap, so each gets the mean of going first and going second: its
 * Shapley value. What is left after both is the remainder, and `judged` has its verdicts.
 */
export function divideGaps(
  raw: Projection[],
  seeds: number[],
  pruned: PrunedDistances[],
  judged: FromChance[],
  { projections: ladder }: Pick<Habits, "projections">,
): Attribution {
  const projections = raw.map(({ onto, via, ks }, index) => {
    const bySeed = pruned.map((distances): Record<Cause, number> => {
      const neither = ks.observedFiniteSize;
      const oneTag = distances["user-resource"][index];
      const oneResource = distances["user-tag"][index];
      const both = distances.paper[index];
      return {
        finiteSize: ks.observedTheory - neither,
        manyTags: (neither - oneTag + oneResource - both) / 2,
        manyResources: (neither - oneResource + oneTag - both) / 2,
        remainder: both,
      };
    });
    const rangeOf = (cause: Cause): [number, number] => {
      const values = bySeed.map((parts) => parts[cause]);
      return [Math.min(...values), Math.max(...values)];
    };
    const { verdict, cause } = judged[index];
    return {
      onto,
      via: [...via],
      gap: ks.observedTheory,
      parts: bySeed[0],
      range: {
        finiteSize: rangeOf("finiteSize"),
        manyTags: rangeOf("manyTags"),
        manyResources: rangeOf("manyResources"),
        remainder: rangeOf("remainder"),
      },
      verdict,
      ...(cause && { cause }),
      ladder: ladder[index].steps,
    };
  });
  return { seeds, projections };
}

/** The widest range of any part over the seeds. */
export function seedEffect({ range }: AttributedProjection): number {
  return Math.max(...CAUSES.map((cause) => range[cause][1] - range[cause][0]));
}
