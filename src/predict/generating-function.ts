import type { Histogram } from "../hypergraph/degrees.ts";

/** Terms that add up to less than this cannot change a sum of probabilities. */
const NEGLIGIBLE = 1e-17;

/** A probability generating function G(s) = Σ p_k s^k, held as its non-zero terms by rising k. */
export class GeneratingFunction {
  readonly degrees: Int32Array;
  readonly probabilities: Float64Array;

  private constructor(weights: Histogram) {
    const total = weights.reduce((sum, [, weight]) => sum + weight, 0);
    this.degrees = new Int32Array(weights.length);
    this.probabilities = new Float64Array(weights.length);
    for (let i = 0; i < weights.length; i++) {
      this.degrees[i] = weights[i][0];
      this.probabilities[i] = weights[i][1] / total;
    }
  }

  /** x0, which generates the degree of a random vertex. */
  static ofDegrees(histogram: Histogram): GeneratingFunction {
    return new GeneratingFunction(histogram);
  }

  /**
   * x1(s) = x0′(s) / x0′(1), which generates the excess degree: the other taggings of a vertex
   * reached along a tagging. Undefined where no vertex has a tagging.
   */
  static ofExcessDegrees(histogram: Histogram): GeneratingFunction {
    const reached = histogram.filter(([degree]) => degree > 0);
    return new GeneratingFunction(reached.map(([degree, weight]) => [degree - 1, degree * weight]));
  }

  /** s G(s²): each of G's count comes as two, and there is one more. */
  doubledPlusOne(): GeneratingFunction {
    return new GeneratingFunction(
      Array.from(this.degrees, (degree, i) => [2 * degree + 1, this.probabilities[i]]),
    );
  }

  get mean(): number {
    return this.slope(1);
  }

  value(s: number): number {
    const { degrees, probabilities } = this;
    let sum = 0;
    for (let i = 0; i < degrees.length; i++) {
      const power = s ** degrees[i];
      sum += probabilities[i] * power;
      if (power < NEGLIGIBLE) break;
    }
    return sum;
  }

  slope(s: number): number {
    const { degrees, probabilities } = this;
    let sum = 0;
    for (let i = degrees[0] === 0 ? 1 : 0; i < degrees.length; i++) {
      const power = s ** (degrees[i] - 1);
      sum += probabilities[i] * degrees[i] * power;
      if (degrees[i] * power < NEGLIGIBLE) break;
    }
    return sum;
  }

  /** Replaces the complex number s at `points[at]` and `points[at + 1]` by G(s), for |s| ≤ 1. */
  applyAt(points: Float64Array, at: number): void {
    const { degrees, probabilities } = this;
    const re = points[at];
    const im = points[at + 1];
    let powerRe = 1;
    let powerIm = 0;
    let sumRe = 0;
    let sumIm = 0;
    for (let i = 0, reached = 0; i < degrees.length; reached = degrees[i++]) {
      // Degrees are sparse in the tail, so the power advances by repeated squaring.
      let baseRe = re;
      let baseIm = im;
      for (let gap = degrees[i] - reached; gap > 0; gap >>>= 1) {
        if (gap & 1) {
          const nextRe = powerRe * baseRe - powerIm * baseIm;
          powerIm = powerRe * baseIm + powerIm * baseRe;
          powerRe = nextRe;
        }
        const squaredRe = baseRe * baseRe - baseIm * baseIm;
        baseIm *= 2 * baseRe;
        baseRe = squaredRe;
      }
      if (Math.abs(powerRe) + Math.abs(powerIm) < NEGLIGIBLE) break;
      sumRe += probabilities[i] * powerRe;
      sumIm += probabilities[i] * powerIm;
    }
    points[at] = sumRe;
    points[at + 1] = sumIm;
  }
}
