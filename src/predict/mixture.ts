import { CdfThinner, DENSE_DEGREES } from "../hypergraph/cdf.ts";
import type { PredictedDistribution } from "./projection.ts";

export interface Moments {
  weight: number;
  mean: number;
  variance: number;
}

/** Beyond this many standard deviations a normal distribution holds less than 1e-6. */
const REACH = 5;

/** A count of rare events with a mean below this is too skewed to pass for normal. */
const FEW = 20;

/** Φ(z), to 1e-7 (Abramowitz and Stegun 26.2.17). */
function normalCdf(z: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const series =
    t *
    (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (series * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
  return z < 0 ? tail : 1 - tail;
}

/**
 * The mixture of counts from 0 to `highest` that have the given moments. Each is taken as a rounded
 * normal distribution, except close to either end, where rare events make it too skewed for that.
 */
export function countMixture(parts: Moments[], highest: number): PredictedDistribution {
  const total = parts.reduce((sum, { weight }) => sum + weight, 0);
  const masses = new Masses(highest);
  for (const { weight, mean, variance } of parts) {
    const fromTop = mean > highest / 2;
    const rare = fromTop ? highest - mean : mean;
    if (rare > 1e-9 && rare < FEW && variance >= rare / 2) {
      binomial(rare, variance, highest).forEach((mass, count) => {
        const at = fromTop ? highest - count : count;
        masses.spread((mass * weight) / total, at, at);
      });
    } else {
      addNormal(masses, { weight: weight / total, mean, variance });
    }
  }
  return masses.summarise();
}

/** Probabilities of the counts from 0 to `highest`, held as differences, so that a range costs as one. */
class Masses {
  readonly highest: number;
  readonly #changes: Float64Array;
  #top = 0;

  constructor(highest: number) {
    this.highest = highest;
    this.#changes = new Float64Array(highest + 2);
  }

  /** Spreads a mass evenly over the counts from `from` to `to`. */
  spread(mass: number, from: number, to: number): void {
    const each = mass / (to - from + 1);
    this.#changes[from] += each;
    this.#changes[to + 1] -= each;
    if (mass > 0 && to > this.#top) this.#top = to;
  }

  summarise(): PredictedDistribution {
    const cdf = new CdfThinner();
    const last = Math.min(this.highest, Math.max(this.#top, DENSE_DEGREES));
    let mean = 0;
    for (let degree = 0, mass = 0, atMost = 0; degree <= last; degree++) {
      mass = degree > this.#top ? 0 : mass + this.#changes[degree];
      mean += mass * degree;
      atMost += mass;
      cdf.add(degree, atMost);
    }
    return { mean, cdf: cdf.finish() };
  }
}

/** The binomial distribution with these moments. Its limit, Poisson's, if the variance is too large. */
function binomial(mean: number, variance: number, highest: number): number[] {
  const p = Math.max(0, 1 - variance / mean);
  const masses = [1];
  for (let k = 0; k < Math.min(highest, 4 * FEW) && k * p < mean; k++) {
    masses.push((masses[k] * (mean - k * p)) / ((k + 1) * (1 - p)));
  }
  const total = masses.reduce((sum, mass) => sum + mass);
  return masses.map((mass) => mass / total);
}

function addNormal(masses: Masses, { weight, mean, variance }: Moments): void {
  const clamp = (count: number): number => Math.min(masses.highest, Math.max(0, Math.round(count)));
  const deviation = Math.sqrt(variance);
  const last = clamp(mean + REACH * deviation);
  // Across a tenth of a deviation the curve is straight to 3e-4, so its mass is spread evenly.
  const stride = Math.max(1, Math.floor(deviation / 10));
  let below = 0;
  for (let from = clamp(mean - REACH * deviation); from <= last; from += stride) {
    const to = Math.min(last, from + stride - 1);
    const atMost = to === last ? 1 : normalCdf((to + 0.5 - mean) / deviation);
    masses.spread((atMost - below) * weight, from, to);
    below = atMost;
  }
}
