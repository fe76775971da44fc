import FFT from "fft.js";
import type { GeneratingFunction } from "./generating-function.ts";

/** Points on the contour for each coefficient wanted. */
const OVERSAMPLING = 4;

/**
 * radius^points. Mass beyond the contour's resolution folds back onto the coefficients scaled by
 * this, where the unit circle would fold all of it. In return, round-off in the last coefficient
 * grows by DAMPING^(−1/OVERSAMPLING), which is 1,000.
 */
const DAMPING = 1e-12;

/** Making a transform's table of sines takes as long as using it, so the small ones are kept. */
const transforms = new Map<number, FFT>();
const MOST_POINTS_KEPT = 2 ** 19;

function transformOf(points: number): FFT {
  const fft = transforms.get(points) ?? new FFT(points);
  if (points <= MOST_POINTS_KEPT) transforms.set(points, fft);
  return fft;
}

/** outer(inner₁(s) inner₂(s) …): the sum of a random number of independent terms. */
export interface Compound {
  outer: GeneratingFunction;
  inner: GeneratingFunction[];
}

/** outer(inner₁(s), inner₂(s)): two such sums together, whose numbers of terms go hand in hand. */
export interface JointCompound {
  outer: {
    /** Replaces the complex number y at `first[at]` by G(y, z), where z is at `second[at]`. */
    applyToBoth(first: Float64Array, second: Float64Array, at: number): void;
  };
  inner: GeneratingFunction[];
}

/**
 * The first `count` coefficients of a compound generating function, by Cauchy's integral
 * p_k = ∮ G(s) s^(−k−1) ds / 2πi, which on equally spaced points of a circle is an FFT.
 * `count` must be a power of two.
 *
 * With a `step` above 1 the result is on a coarser lattice: cell j stands for the degrees nearest
 * to j × step. It is approximate, and rings around a narrow peak.
 */
export function coefficients(
  { outer, inner }: Compound | JointCompound,
  count: number,
  step = 1,
): Float64Array {
  const points = OVERSAMPLING * count;
  const logRadius = Math.log(DAMPING) / points;
  const fft = transformOf(points);
  const [values, ...factors] = inner.map((factor) => {
    const spectrum = new Float64Array(2 * points);
    fft.realTransform(spectrum, dampedLattice(factor, points, step, logRadius));
    return spectrum;
  });

  // The coefficients are real, so the lower half of the circle mirrors the upper. And where a real
  // sequence has the transform a + ib, transforming a − b the same way gives it back, times the
  // number of points (Hartley), which spares a complex inverse.
  const folded = new Float64Array(points);
  for (let point = 0; point <= points / 2; point++) {
    const at = 2 * point;
    if ("applyToBoth" in outer) outer.applyToBoth(values, factors[0], at);
    else {
      for (const factor of factors) {
        const re = values[at] * factor[at] - values[at + 1] * factor[at + 1];
        values[at + 1] = values[at] * factor[at + 1] + values[at + 1] * factor[at];
        values[at] = re;
      }
      outer.applyAt(values, at);
    }
    folded[(points - point) % points] = values[at] + values[at + 1];
    folded[point] = values[at] - values[at + 1];
  }
  fft.realTransform(values, folded);
  const coefficient = (k: number): number => {
    const at = 2 * Math.abs(k);
    return ((values[at] - Math.sign(k) * values[at + 1]) / points) * Math.exp(-logRadius * k);
  };
  const result = new Float64Array(count).map((_, k) => coefficient(k));
  // A coarse lattice spreads some of the lowest degrees' mass to below 0.
  if (step > 1) for (let k = -count; k < 0; k++) result[0] += coefficient(k);
  return result;
}

/**
 * p_k radius^k on the lattice. A degree between lattice points is shared among four of them with
 * Lagrange's weights, which keep its mean, variance and skew, so that errors do not pile up in a sum
 * of many terms. Cell −1 wraps around the circle.
 */
function dampedLattice(
  { degrees, probabilities }: GeneratingFunction,
  points: number,
  step: number,
  logRadius: number,
): Float64Array {
  const lattice = new Float64Array(points);
  for (let i = 0; i < degrees.length; i++) {
    const position = degrees[i] / step;
    const first = Math.floor(position) - 1;
    // Degrees past the contour lie far beyond the coefficients wanted.
    if (first + 3 >= points) break;
    const x = position - first;
    const weights = [
      ((1 - x) * (x - 2) * (x - 3)) / 6,
      (x * (x - 2) * (x - 3)) / 2,
      (x * (1 - x) * (x - 3)) / 2,
      (x * (x - 1) * (x - 2)) / 6,
    ];
    weights.forEach((weight, offset) => {
      const cell = first + offset;
      lattice[(cell + points) % points] += probabilities[i] * weight * Math.exp(logRadius * cell);
    });
  }
  return lattice;
}
