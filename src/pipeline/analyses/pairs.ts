import { comparePair, type PairProjection } from "../../compare/pairs.ts";
import type { PairSpec } from "../../hypergraph/pairs.ts";
import type { RunTask } from "../tasks/cached.ts";
import type { Snapshot } from "../tasks/task.ts";

export function pairsOf(
  snapshot: Snapshot,
  pairs: readonly PairSpec[],
  run: RunTask,
): Promise<PairProjection[]> {
  return Promise.all(
    pairs.map(async (pair) => {
      const [histograms, predictions] = await Promise.all([
        run(snapshot, { type: "measurePair", ...pair }),
        run(snapshot, { type: "predictPair", ...pair }),
      ]);
      return comparePair(pair, histograms, predictions);
    }),
  );
}
