import { type Cdf, CdfThinner, DENSE_DEGREES } from "../hypergraph/cdf.ts";
import type { PredictedDistribution } from "./projection.ts";

export interface WeightedNormal {
  weight: number;
  mean: number;
  variance: number;
}

/** Beyond this many standard deviations a normal distribution holds less than 1e-6. */
const REACH = 5;

/** Φ(z), to 1e-7 (Abramowitz and Stegun 26.2.17). */
function normalCdf(z: number): number {
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const series =
    t *
    (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (series * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
  return z < 0 ? tail : 1 - tail;
}

/** A mixture of normal distributions, each rounded to integers and cut to 0..`highest`. */
export function roundedMixture(normals: WeightedNormal[], highest: number): PredictedDistribution {
  const total = normals.reduce((sum, { weight }) => sum + weight, 0);
  const masses = new Float64Array(highest + 1);
  const clamp = (degree: number): number => Math.min(highest, Math.max(0, Math.round(degree)));
  let top = 0;
  for (const { weight, mean, variance } of normals) {
    const deviation = Math.sqrt(variance);
    const last = clamp(mean + REACH * deviation);
    // Across a tenth of a deviation the curve is straight to 3e-4, so its mass is spread evenly.
    const stride = Math.max(1, Math.floor(deviation / 10));
    let below = 0;
    for (let from = clamp(mean - REACH * deviation); from <= last; from += stride) {
      const to = Math.min(last, from + stride - 1);
      const atMost = to === last ? 1 : normalCdf((to + 0.5 - mean) / deviation);
      const each = ((atMost - below) * weight) / total / (to - from + 1);
      for (let degree = from; degree <= to; degree++) masses[degree] += each;
      below = atMost;
    }
    top = Math.max(top, last);
  }
  return summarise(masses.subarray(0, Math.max(top, DENSE_DEGREES) + 1));
}

function summarise(masses: Float64Array): { mean: number; cdf: Cdf } {
  const cdf = new CdfThinner();
  let mean = 0;
  let atMost = 0;
  masses.forEach((mass, degree) => {
    mean += mass * degree;
    atMost += mass;
    cdf.add(degree, atMost);
  });
  return { mean, cdf: cdf.finish() };
}
