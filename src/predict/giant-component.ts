import { type Histogram, powerSum } from "../hypergraph/degrees.ts";
import { type ByKind, bySomeKinds, type Kind } from "../hypergraph/kinds.ts";
import { leastFixedPoint } from "./fixed-point.ts";
import { GeneratingFunction } from "./generating-function.ts";

export interface PredictedComponents {
  /** The share of each kind's vertices in the giant component. */
  predicted: Partial<ByKind<number>>;
  /** A giant component exists when `sum`, Σ ⟨k⟩/⟨k²⟩ over the kinds, is below `limit`. */
  criterion: { sum: number; limit: number; giant: boolean };
}

/** A sum this close to the limit is at the threshold, and differs from it only by round-off. */
export const AT_THRESHOLD = 1e-12;

/**
 * S_x = 1 − x0(u_y u_z), where u_x = x1(u_y u_z) (Ghoshal et al. 2009, "Formation and size of the
 * giant component"). For two kinds, u_z is left out. At the threshold there is no giant component.
 */
export function predictGiantComponent(
  degrees: ByKind<Histogram>,
  kinds: readonly Kind[],
): PredictedComponents {
  const sum = kinds.reduce(
    (total, kind) => total + powerSum(degrees[kind], 1) / powerSum(degrees[kind], 2),
    0,
  );
  const limit = kinds.length - 1;
  const criterion = { sum, limit, giant: sum < limit - AT_THRESHOLD };
  if (!criterion.giant) return { predicted: bySomeKinds(kinds, () => 0), criterion };

  const excess = kinds.map((kind) => GeneratingFunction.ofExcessDegrees(degrees[kind]));
  const u = leastFixedPoint(kinds.length, (guess) =>
    excess.map((x1, x) => {
      const others = productWithout(guess, x);
      const slope = x1.slope(others);
      const slopes = guess.map((_, y) => (y === x ? 0 : slope * productWithout(guess, x, y)));
      return { value: x1.value(others), slopes };
    }),
  );
  const predicted = bySomeKinds(kinds, (kind, x) =>
    Math.max(0, 1 - GeneratingFunction.ofDegrees(degrees[kind]).value(productWithout(u, x))),
  );
  return { predicted, criterion };
}

function productWithout(values: number[], ...skipped: number[]): number {
  return values.reduce((product, value, i) => (skipped.includes(i) ? product : product * value), 1);
}
