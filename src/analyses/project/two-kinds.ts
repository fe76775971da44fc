import {
  type Histogram,
  maxDegree,
  meanDegree,
  pooled,
  powerSum,
} from "../../hypergraph/degrees.ts";
import type { Kind } from "../../hypergraph/kinds.ts";
import type { PairSpec } from "../../hypergraph/two-kinds.ts";
import { ksDistance } from "../../judge/statistics/ks-distance.ts";
import type { PredictedDistribution } from "../../predict/projection.ts";
import type { RunTask } from "../../tasks/cached.ts";
import type { Snapshot } from "../../tasks/task.ts";
import { pairFormulaTask, pairTask } from "./tasks.ts";

/** The vertices of one kind in a projection onto two. */
export interface PairSide {
  kind: Kind;
  observed: { mean: number; max: number; histogram: Histogram };
  theory: PredictedDistribution;
  ks: { observedTheory: number };
}

export interface PairProjection extends PairSpec {
  edges: number;
  sides: PairSide[];
}

export function comparePair(
  { onto, via }: PairSpec,
  histograms: Histogram[],
  predictions: PredictedDistribution[],
): PairProjection {
  const sides = histograms.map((histogram, side) => ({
    kind: onto[side],
    observed: { mean: meanDegree(histogram), max: maxDegree(histogram), histogram },
    theory: predictions[side],
    ks: { observedTheory: ksDistance(histogram, predictions[side]) },
  }));
  return { onto: [...onto], via, edges: powerSum(pooled(histograms), 1) / 2, sides };
}

export function pairsOf(
  snapshot: Snapshot,
  pairs: readonly PairSpec[],
  run: RunTask,
): Promise<PairProjection[]> {
  return Promise.all(
    pairs.map(async (pair) => {
      const [histograms, predictions] = await Promise.all([
        run(snapshot, pairTask, pair),
        run(snapshot, pairFormulaTask, pair),
      ]);
      return comparePair(pair, histograms, predictions);
    }),
  );
}
