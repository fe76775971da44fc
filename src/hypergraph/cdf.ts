import { type Histogram, powerSum } from "./degrees.ts";

/** A cumulative distribution at chosen degrees, rising. It may end below 1: the rest lies beyond. */
export type Cdf = [degree: number, atMost: number][];

/** A thinned distribution lists every degree up to this one. */
export const DENSE_DEGREES = 1000;

/** Thinning never leaves out a degree where the curve would then rise by more than this. */
export const LARGEST_RISE = 1e-3;

/** Nor where neighbours would be further apart than this ratio, so that log axes stay smooth. */
const LARGEST_RATIO = 1.05;

/** The distribution at each degree that occurs. It is constant between them. */
export function cumulate(histogram: Histogram): Cdf {
  const total = powerSum(histogram, 0);
  let atMost = 0;
  return histogram.map(([degree, vertices]) => {
    atMost += vertices;
    return [degree, atMost / total];
  });
}

/** Takes the points of a distribution by rising degree, and keeps those that its shape needs. */
export class CdfThinner {
  readonly #kept: Cdf = [];
  #degree = -1;
  #atMost = 0;

  /** The last value added. */
  get atMost(): number {
    return this.#atMost;
  }

  add(degree: number, atMost: number): void {
    const last = this.#kept.at(-1);
    const needed =
      last === undefined ||
      this.#degree <= DENSE_DEGREES ||
      atMost - last[1] > LARGEST_RISE ||
      degree > last[0] * LARGEST_RATIO;
    if (needed && this.#degree >= 0) this.#keepPending();
    this.#degree = degree;
    // Round-off may leave a value slightly outside 0..1 or below the one before.
    this.#atMost = Math.min(1, Math.max(this.#atMost, atMost));
  }

  finish(): Cdf {
    this.#keepPending();
    return this.#kept;
  }

  #keepPending(): void {
    // Digits past the twelfth are round-off.
    this.#kept.push([this.#degree, Math.round(this.#atMost * 1e12) / 1e12]);
  }
}

/** Every point to `DENSE_DEGREES`, and above it those that keep the steps within `LARGEST_RISE`. */
export function thinnedSteps(cdf: Cdf): Cdf {
  let kept = 0;
  return cdf.filter(([degree, atMost], index) => {
    const next = cdf[index + 1];
    if (degree > DENSE_DEGREES && next && next[1] - kept <= LARGEST_RISE) return false;
    kept = atMost;
    return true;
  });
}
