import { type ByKind, byKind } from "../../hypergraph/kinds.ts";
import { keptShares, type Removal } from "../../hypergraph/removal.ts";
import type { PredictedPercolation } from "../../predict/percolation.ts";

/** Within this of the threshold, a finite network rounds off the corner that theory has. */
export const NEAR_THRESHOLD = 0.05;

/** An experiment with its prediction. Shares are of all the vertices of a kind, kept or not. */
export interface PercolationTheory extends Removal, Omit<PredictedPercolation, "curve"> {
  curve: { kept: number; theory: ByKind<number> }[];
}

export interface Percolation extends PercolationTheory {
  /** The runs over which `observed` is averaged. */
  runs: number;
  curve: { kept: number; observed: ByKind<number>; theory: ByKind<number> }[];
}

/** A measured curve, and the number of runs in it. */
export interface Batch {
  runs: number;
  curve: ByKind<number>[];
}

export function percolationTheory(
  removal: Removal,
  predicted: PredictedPercolation,
): PercolationTheory {
  const curve = keptShares(removal).map((kept, i) => ({ kept, theory: predicted.curve[i] }));
  return { ...structuredClone(removal), ...predicted, curve };
}

export function comparePercolation(
  { curve, ...theory }: PercolationTheory,
  batches: Batch[],
): Percolation {
  const runs = batches.reduce((sum, batch) => sum + batch.runs, 0);
  const observedAt = (i: number): ByKind<number> =>
    byKind(
      (kind) => batches.reduce((sum, batch) => sum + batch.runs * batch.curve[i][kind], 0) / runs,
    );
  return {
    ...theory,
    runs,
    curve: curve.map((point, i) => ({
      kept: point.kept,
      observed: observedAt(i),
      theory: point.theory,
    })),
  };
}

/** What theory says of the giant cluster, as a sentence. */
export function thresholdSentence({ threshold, giant, remove }: PercolationTheory): string {
  if (threshold !== null) {
    return `Theory predicts a giant cluster while more than ${Number((100 * threshold).toPrecision(3))}% are kept.`;
  }
  if (remove.length === 0)
    return `Theory predicts ${giant === "always" ? "a" : "no"} giant cluster.`;
  return giant === "always"
    ? "Theory has no threshold: the other two kinds hold a giant cluster together by themselves."
    : "Theory has no threshold: there is no giant cluster even when all are kept.";
}
