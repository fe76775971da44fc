import { type Histogram, powerSum } from "../hypergraph/degrees.ts";
import type { Moments } from "./mixture.ts";

/** Vertices whose rates agree to about one part in this many are treated together. */
const BINS_PER_E_FOLD = 512;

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
  readonly #vertices: Float64Array;
  readonly #rateSums: Float64Array;
  readonly #squareSums: Float64Array;
  readonly #degreeSums: Float64Array;

  /** `histogram` has the degrees of the kind that is projected onto. */
  constructor(histogram: Histogram) {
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
    return Math.floor(Math.log(1 + rate * this.#taggings) * BINS_PER_E_FOLD);
  }
}

/** With p_j = 1 − q^k_j for a vertex j of degree k_j: Σ p_j, Σ p_j(1 − p_j) and Σ k_j(1 − p_j). */
export interface NeighbourSums {
  mean: number;
  independent: number;
  slope: number;
}

export function neighbourSums(histogram: Histogram, rate: number): NeighbourSums {
  const sums = { mean: 0, independent: 0, slope: 0 };
  for (const [degree, vertices] of histogram) include(sums, rate, degree, vertices);
  return sums;
}

function include(sums: NeighbourSums, rate: number, degree: number, vertices: number): void {
  const missed = rate * degree > CERTAIN ? 0 : Math.exp(-rate * degree);
  sums.mean += vertices * (1 - missed);
  sums.independent += vertices * missed * (1 - missed);
  sums.slope += vertices * degree * missed;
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
  const sums = { ...all };
  include(sums, rate, ownDegree, -1);
  const { mean, independent, slope } = sums;
  const fixedTotal = (slope * slope * Math.expm1(rate)) / Math.max(1, taggings - ownDegree);
  return { mean, variance: Math.max(0, independent - fixedTotal) + slope * slope * spread };
}
