import { type Histogram, powerSum } from "../hypergraph/degrees.ts";
import type { Moments } from "./mixture.ts";

/** At this rate even a vertex with one tagging is a neighbour for certain. */
export const CERTAIN = 40;

/**
 * Collects vertices by the share of other taggings that their connectors cover, and gives the
 * distribution of their projected degrees. A vertex is added with its rate λ = −ln q, where q is the
 * chance that a tagging of another vertex has none of its connectors.
 */
export class CoverageTable {
  readonly #histogram: Histogram;
  readonly #taggings: number;
  readonly #binsPerEFold: number;
  readonly #vertices: Float64Array;
  readonly #rateSums: Float64Array;
  readonly #squareSums: Float64Array;
  readonly #degreeSums: Float64Array;

  /**
   * `histogram` has the degrees of the kind that is projected onto. Vertices whose rates agree to about
   * one part in `binsPerEFold` are treated together.
   */
  constructor(histogram: Histogram, binsPerEFold: number) {
    this.#binsPerEFold = binsPerEFold;
    this.#histogram = histogram;
    this.#taggings = powerSum(histogram, 1);
    const bins = this.#binOf(CERTAIN) + 1;
    this.#vertices = new Float64Array(bins);
    this.#rateSums = new Float64Array(bins);
    this.#squareSums = new Float64Array(bins);
    this.#degreeSums = new Float64Array(bins);
  }

  add(rate: number, degree: number): void {
    const bounded = Math.min(rate, CERTAIN);
    const bin = this.#binOf(bounded);
    this.#vertices[bin]++;
    this.#rateSums[bin] += bounded;
    this.#squareSums[bin] += bounded * bounded;
    this.#degreeSums[bin] += degree;
  }

  mixture(): Moments[] {
    const parts: Moments[] = [];
    this.#vertices.forEach((weight, bin) => {
      if (weight === 0) return;
      const rate = this.#rateSums[bin] / weight;
      const spread = Math.max(0, this.#squareSums[bin] / weight - rate * rate);
      const sums = neighbourSums(this.#histogram, rate);
      const ownDegree = this.#degreeSums[bin] / weight;
      parts.push({ weight, ...neighbourMoments(sums, rate, ownDegree, this.#taggings, spread) });
    });
    return parts;
  }

  /** One covered tagging gives a rate of about 1/m, so bin 0 holds the rate 0 alone. */
  #binOf(rate: number): number {
    return Math.floor(Math.log(1 + rate * this.#taggings) * this.#binsPerEFold);
  }
}

/** With p_j = 1 − q^k_j for a vertex j of degree k_j: Σ p_j, Σ p_j(1 − p_j) and Σ k_j(1 − p_j). */
export interface NeighbourSums {
  mean: number;
  independent: number;
  slope: number;
}

export function neighbourSums(histogram: Histogram, rate: number): NeighbourSums {
  const q = Math.exp(-rate);
  let [mean, independent, slope, missed, previous] = [0, 0, 0, 1, 0];
  for (let i = 0; i < histogram.length; i++) {
    const degree = histogram[i][0];
    const vertices = histogram[i][1];
    // Low degrees follow each other, and a product is much cheaper than a power.
    if (rate * degree > CERTAIN) missed = 0;
    else missed = degree === previous + 1 ? missed * q : Math.exp(-rate * degree);
    previous = degree;
    mean += vertices * (1 - missed);
    independent += vertices * missed * (1 - missed);
    slope += vertices * degree * missed;
  }
  return { mean, independent, slope };
}

/**
 * A vertex j is a neighbour with probability p_j. Their number has mean Σ p_j and variance
 * Σ p_j(1 − p_j) − (Σ k_j(1 − p_j))² (1 − q)/(m q); the second term is there because the number of
 * covered taggings is fixed. The vertex itself is left out of each sum, and the variance that a
 * `spread` of rates causes is added.
 */
export function neighbourMoments(
  all: NeighbourSums,
  rate: number,
  ownDegree: number,
  taggings: number,
  spread = 0,
): { mean: number; variance: number } {
  const missed = rate * ownDegree > CERTAIN ? 0 : Math.exp(-rate * ownDegree);
  const mean = all.mean - (1 - missed);
  const independent = all.independent - missed * (1 - missed);
  const slope = all.slope - ownDegree * missed;
  const fixedTotal = (slope * slope * Math.expm1(rate)) / Math.max(1, taggings - ownDegree);
  return { mean, variance: Math.max(0, independent - fixedTotal) + slope * slope * spread };
}
