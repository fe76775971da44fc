import { type Histogram, powerSum } from "../hypergraph/degrees.ts";
import { type ByKind, bySomeKinds, type Kind } from "../hypergraph/kinds.ts";
import { GeneratingFunction } from "./generating-function.ts";

export interface PredictedComponents {
  /** The share of each kind's vertices in the giant component. */
  predicted: Partial<ByKind<number>>;
  /** A giant component exists when `sum`, Σ ⟨k⟩/⟨k²⟩ over the kinds, is below `limit`. */
  criterion: { sum: number; limit: number; giant: boolean };
}

/** A sum this close to the limit is at the threshold, and differs from it only by round-off. */
const AT_THRESHOLD = 1e-12;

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

  const u = leastFixedPoint(kinds.map((kind) => GeneratingFunction.ofExcessDegrees(degrees[kind])));
  const predicted = bySomeKinds(kinds, (kind, x) =>
    Math.max(0, 1 - GeneratingFunction.ofDegrees(degrees[kind]).value(productWithout(u, x))),
  );
  return { predicted, criterion };
}

function productWithout(values: number[], ...skipped: number[]): number {
  return values.reduce((product, value, i) => (skipped.includes(i) ? product : product * value), 1);
}

/**
 * Newton's method from 0. The equations are polynomials with positive coefficients, so it rises to
 * the least solution, and gains at least a bit a step where plain iteration stalls.
 */
function leastFixedPoint(excess: GeneratingFunction[]): number[] {
  let u = excess.map(() => 0);
  for (let round = 0; round < 200; round++) {
    const system = excess.map((x1, x) => {
      const others = productWithout(u, x);
      const slope = x1.slope(others);
      const row = u.map((_, y) => (y === x ? 1 : -slope * productWithout(u, x, y)));
      return [...row, x1.value(others) - u[x]];
    });
    const steps = solve(system);
    if (!(Math.max(...steps) > 1e-15)) break;
    u = u.map((value, x) => Math.min(1, value + steps[x]));
  }
  return u;
}

/** Gauss–Jordan on an augmented matrix. Below the solution it is an M-matrix and needs no pivoting. */
function solve(system: number[][]): number[] {
  const rows = [...system];
  for (let pivot = 0; pivot < rows.length; pivot++) {
    for (let row = 0; row < rows.length; row++) {
      if (row === pivot) continue;
      const factor = rows[row][pivot] / rows[pivot][pivot];
      rows[row] = rows[row].map((value, column) => value - factor * rows[pivot][column]);
    }
  }
  return rows.map((row, i) => row[rows.length] / row[i]);
}
