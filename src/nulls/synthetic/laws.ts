import type { Histogram } from "../../hypergraph/degrees.ts";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ByKind } from "../../hypergraph/kinds.ts";
import { byKind } from "../../hypergraph/kinds.ts";

/** Where one kind's degrees come from. */
export type DegreeLaw =
  | { type: "poisson"; mean: number }
  /** p_k in proportion to k^−exponent e^(−k/cutoff), from k = 1. */
  | { type: "powerLaw"; exponent: number; cutoff: number }
  /** Drawn with these weights, by rising degree. */
  | { type: "table"; weights: Histogram }
  /** Not drawn: exactly these vertices. */
  | { type: "exact"; histogram: Histogram };

/** Terms this far below the highest cannot change a probability, nor the first two moments. */
const NEGLIGIBLE = 1e-18;

/** The law as weights by rising degree, which theory takes in place of a measured histogram. */
export function weightsOf(law: DegreeLaw): Histogram {
  switch (law.type) {
    case "poisson":
      return poisson(law.mean);
    case "powerLaw":
      return powerLaw(law.exponent, law.cutoff);
    case "table":
      return law.weights;
    case "exact":
      return law.histogram;
  }
}

/** Outwards from the mode, since e^−mean underflows for a large mean. */
function poisson(mean: number): Histogram {
  const mode = Math.floor(mean);
  const weights: Histogram = [];
  for (let k = mode, weight = 1; k >= 0 && weight > NEGLIGIBLE; weight *= k-- / mean) {
    weights.push([k, weight]);
  }
  weights.reverse();
  for (let k = mode + 1, weight = mean / k; weight > NEGLIGIBLE; weight *= mean / ++k) {
    weights.push([k, weight]);
  }
  return normalised(weights);
}

function powerLaw(exponent: number, cutoff: number): Histogram {
  const weights: Histogram = [];
  for (let k = 1, secondMoment = 0; ; k++) {
    const weight = k ** -exponent * Math.exp((1 - k) / cutoff);
    // What is left of the second moment is about `cutoff` terms like this one.
    if (k * k * weight * cutoff < 1e-12 * secondMoment) return normalised(weights);
    secondMoment += k * k * weight;
    weights.push([k, weight]);
  }
}

function normalised(weights: Histogram): Histogram {
  const total = weights.reduce((sum, [, weight]) => sum + weight, 0);
  return weights.map(([degree, weight]) => [degree, weight / total]);
}

/** The degrees that a prediction starts from: those of the laws if there are any, else the graph's. */
export function degreesFrom(graph: Hypergraph, laws?: ByKind<DegreeLaw>): ByKind<Histogram> {
  return laws ? byKind((kind) => weightsOf(laws[kind])) : degreeHistograms(graph);
}
