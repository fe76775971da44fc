import type { Compound } from "./cauchy.ts";
import type { GeneratingFunction } from "./generating-function.ts";

/** The probability of each degree that occurs. */
type Terms = Map<number, number>;

/** Multiplying out is given up before it takes more products of two terms than this. */
const MOST_PRODUCTS = 3e6;

/** Or when a polynomial has more terms than this. */
const MOST_TERMS = 1e5;

const NEGLIGIBLE = 1e-18;

/**
 * A compound's degrees and their probabilities, by multiplying its polynomials out. That is exact
 * however high the degrees are, but quick only if few of them occur, as with tables of a few rows.
 * Undefined if too many do.
 */
export function multipliedOut({ outer, inner }: Compound): [number, number][] | undefined {
  let products = 0;
  const times = (a?: Terms, b?: Terms): Terms | undefined => {
    if (!a || !b) return undefined;
    products += a.size * b.size;
    return products > MOST_PRODUCTS ? undefined : product(a, b);
  };
  const one: Terms = new Map([[0, 1]]);
  const base = inner.map(termsOf).reduce<Terms | undefined>(times, one);
  const sum: Terms = new Map();
  let power: Terms | undefined = one;
  let reached = 0;
  for (const [exponent, weight] of termsOf(outer)) {
    for (let gap = exponent - reached, square = base; gap > 0; gap >>>= 1) {
      if (gap & 1) power = times(power, square);
      if (gap > 1) square = times(square, square);
    }
    if (!power || sum.size > MOST_TERMS) return undefined;
    for (const [degree, p] of power) sum.set(degree, (sum.get(degree) ?? 0) + weight * p);
    reached = exponent;
  }
  return [...sum].sort(([a], [b]) => a - b);
}

function termsOf({ degrees, probabilities }: GeneratingFunction): Terms {
  return new Map(Array.from(degrees, (degree, i) => [degree, probabilities[i]]));
}

function product(a: Terms, b: Terms): Terms | undefined {
  const terms: Terms = new Map();
  for (const [i, p] of a) {
    for (const [j, q] of b) {
      if (p * q > NEGLIGIBLE) terms.set(i + j, (terms.get(i + j) ?? 0) + p * q);
    }
    if (terms.size > MOST_TERMS) return undefined;
  }
  return terms;
}
