import { type Histogram, powerSum } from "../hypergraph/degrees.ts";
import { type ByKind, byKind, KINDS } from "../hypergraph/kinds.ts";
import { keptShares, type Removal, type RemovalOrder } from "../hypergraph/removal.ts";
import { leastFixedPoint } from "./fixed-point.ts";
import { GeneratingFunction } from "./generating-function.ts";
import { AT_THRESHOLD } from "./giant-component.ts";

export interface PredictedPercolation {
  /** The kept share above which there is a giant cluster. Null unless `giant` is "above". */
  threshold: number | null;
  /** Whether there is a giant cluster above a threshold, at every kept share, or at none. */
  giant: "above" | "always" | "never";
  /** At each kept share, the share of each kind's vertices, kept or not, in the giant cluster. */
  curve: ByKind<number>[];
}

/** The vertices of one kind that are kept. */
interface Survivors {
  /** Their share of the vertices, and their share f of the taggings. */
  vertices: number;
  taggings: number;
  x0: GeneratingFunction;
  x1: GeneratingFunction;
  meanExcess: number;
}

/**
 * Site percolation (Ghoshal et al. 2009, "Percolation"), with x0 and x1 taken over the kept vertices
 * so that removal may depend on degree. A tagging of a kept x leads nowhere with probability
 *
 * - w_x = (1 − f_y + f_y u_y)(1 − f_z + f_z u_z) by the rule `vertex`,
 * - w_x = 1 − f_y f_z + f_y u_y f_z u_z by the rule `tagging`,
 *
 * where u_x = x1(w_x). A share φ_x (1 − x0(w_x)) of the kind is in the giant cluster.
 */
export function predictPercolation(
  degrees: ByKind<Histogram>,
  removal: Removal,
): PredictedPercolation {
  const keepers = KINDS.map((kind) => {
    const keeping = keeperOf(degrees[kind], removal.order);
    if (removal.remove.includes(kind)) return keeping;
    const fixed = keeping(removal.keep[kind] ?? 1);
    return () => fixed;
  });
  const at = (kept: number): Survivors[] => keepers.map((keeping) => keeping(kept));
  const curve = keptShares(removal).map((kept) => giantCluster(at(kept), removal));
  const percolatesAt = (kept: number): boolean => percolates(at(kept), removal);
  if (!percolatesAt(1)) return { threshold: null, giant: "never", curve };
  if (percolatesAt(0)) return { threshold: null, giant: "always", curve };
  let [low, high] = [0, 1];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (percolatesAt(middle)) high = middle;
    else low = middle;
  }
  return { threshold: Number(high.toFixed(10)), giant: "above", curve };
}

function keeperOf(histogram: Histogram, order: RemovalOrder): (share: number) => Survivors {
  const [vertices, taggings] = [powerSum(histogram, 0), powerSum(histogram, 1)];
  const all = functionsOf(histogram);
  return (share) => {
    if (order === "random" || share === 1) return { ...all, vertices: share, taggings: share };
    const lowest: Histogram = [];
    for (let left = share * vertices, i = 0; left > 0 && i < histogram.length; i++) {
      lowest.push([histogram[i][0], Math.min(left, histogram[i][1])]);
      left -= histogram[i][1];
    }
    return { ...functionsOf(lowest), vertices: share, taggings: powerSum(lowest, 1) / taggings };
  };
}

function functionsOf(histogram: Histogram): Pick<Survivors, "x0" | "x1" | "meanExcess"> {
  const x1 = GeneratingFunction.ofExcessDegrees(histogram);
  return { x0: GeneratingFunction.ofDegrees(histogram), x1, meanExcess: x1.mean };
}

const OTHERS = [
  [1, 2],
  [0, 2],
  [0, 1],
];

/** The paper's 2rgb + rg + gb + br > 1, written Σ 1/(1 + r) < 2, for the excess degrees that are left. */
function percolates(kinds: Survivors[], { rule }: Removal): boolean {
  const sum = OTHERS.reduce((total, [y, z], x) => {
    const open = rule === "vertex" ? kinds[x].taggings : kinds[y].taggings * kinds[z].taggings;
    return total + 1 / (1 + open * kinds[x].meanExcess);
  }, 0);
  return sum < 2 - AT_THRESHOLD;
}

function giantCluster(kinds: Survivors[], removal: Removal): ByKind<number> {
  if (!percolates(kinds, removal)) return byKind(() => 0);
  const byVertex = removal.rule === "vertex";
  const f = kinds.map(({ taggings }) => taggings);
  const corner = (u: number[], x: number): number => (byVertex ? 1 - f[x] : 0) + f[x] * u[x];
  const deadEnd = (u: number[], [y, z]: number[]): number =>
    (byVertex ? 0 : 1 - f[y] * f[z]) + corner(u, y) * corner(u, z);

  const u = leastFixedPoint(KINDS.length, (guess) =>
    OTHERS.map(([y, z], x) => {
      const w = deadEnd(guess, [y, z]);
      const slope = kinds[x].x1.slope(w);
      const slopes = [0, 0, 0];
      slopes[y] = slope * f[y] * corner(guess, z);
      slopes[z] = slope * f[z] * corner(guess, y);
      return { value: kinds[x].x1.value(w), slopes };
    }),
  );
  return byKind((kind) => {
    const x = KINDS.indexOf(kind);
    return kinds[x].vertices * Math.max(0, 1 - kinds[x].x0.value(deadEnd(u, OTHERS[x])));
  });
}
