import { type Cdf, cumulate, LARGEST_RISE } from "../../hypergraph/cdf.ts";
import { type Histogram, powerSum } from "../../hypergraph/degrees.ts";

/** Where two cumulative distributions are furthest apart. */
export interface Gap {
  /** The Kolmogorov–Smirnov distance. */
  distance: number;
  degree: number;
  first: number;
  second: number;
}

/** A cumulative distribution that can be read at any degree. */
export interface Curve {
  /** Every degree at which the distance to another curve may be largest. */
  degrees: number[];
  /** The lowest value that the distribution can have at a degree, and the highest. */
  low(degree: number): number;
  high(degree: number): number;
}

/** Finds the last point at or below a degree, or −1. Degrees mostly rise, so it walks on from the last. */
function pointFinder(cdf: Cdf): (degree: number) => number {
  let index = -1;
  return (degree) => {
    while (index >= 0 && cdf[index][0] > degree) index--;
    while (index + 1 < cdf.length && cdf[index + 1][0] <= degree) index++;
    return index;
  };
}

export function observedCurve(histogram: Histogram): Curve {
  return stepCurve(cumulate(histogram));
}

/** A distribution that is constant between its points. */
export function stepCurve(cdf: Cdf): Curve {
  const pointAtOrBelow = pointFinder(cdf);
  const degrees: number[] = [];
  for (let i = 0; i < cdf.length; i++) {
    const degree = cdf[i][0];
    if (degree > (i > 0 ? cdf[i - 1][0] + 1 : 0)) degrees.push(degree - 1);
    degrees.push(degree);
  }
  const atMost = (degree: number): number => {
    const index = pointAtOrBelow(degree);
    return index < 0 ? 0 : cdf[index][1];
  };
  return { degrees, low: atMost, high: atMost };
}

/** A thinned distribution from degree 0: straight across small rises, and unknown within others. */
export function predictedCurve(cdf: Cdf): Curve {
  const pointAtOrBelow = pointFinder(cdf);
  const bound = (degree: number, upper: boolean): number => {
    const index = pointAtOrBelow(degree);
    const from = cdf[index];
    if (from[0] === degree) return from[1];
    if (index === cdf.length - 1) return upper ? 1 : from[1];
    const to = cdf[index + 1];
    const rise = to[1] - from[1];
    if (rise > 2 * LARGEST_RISE) return upper ? to[1] : from[1];
    return from[1] + (rise * (degree - from[0])) / (to[0] - from[0]);
  };
  return {
    degrees: cdf.map((point) => point[0]),
    low: (degree) => bound(degree, false),
    high: (degree) => bound(degree, true),
  };
}

/** Where a curve is known only within bounds, the gap that is certain counts. */
export function largestGap(first: Curve, second: Curve): Gap {
  let gap: Gap = { distance: 0, degree: 0, first: 0, second: 0 };
  const consider = (distance: number, degree: number, first: number, second: number): void => {
    if (distance > gap.distance) gap = { distance, degree, first, second };
  };
  for (const degree of first.degrees.concat(second.degrees)) {
    const firstLow = first.low(degree);
    const firstHigh = first.high(degree);
    const secondLow = second.low(degree);
    const secondHigh = second.high(degree);
    consider(firstLow - secondHigh, degree, firstLow, secondHigh);
    consider(secondLow - firstHigh, degree, firstHigh, secondLow);
  }
  return gap;
}

/**
 * The KS distance from measured degrees to a prediction. It equals the `largestGap` of their curves,
 * but is found in one pass, since a report asks for it hundreds of times.
 */
export function ksDistance(histogram: Histogram, { cdf }: { cdf: Cdf }): number {
  const { low, high } = predictedCurve(cdf);
  const total = powerSum(histogram, 0);
  let distance = 0;
  let atMost = 0;
  // Both bounds rise with the degree, so the gap is widest at one end of a step.
  for (let i = 0; i < histogram.length; i++) {
    const degree = histogram[i][0];
    if (degree > 0) distance = Math.max(distance, low(degree - 1) - atMost / total);
    atMost += histogram[i][1];
    distance = Math.max(distance, atMost / total - high(degree));
  }
  return distance;
}

/** The KS distance between two sets of measured degrees. */
export function ksBetween(first: Histogram, second: Histogram): number {
  const [firstTotal, secondTotal] = [powerSum(first, 0), powerSum(second, 0)];
  let distance = 0;
  for (let i = 0, j = 0, inFirst = 0, inSecond = 0; i < first.length && j < second.length; ) {
    const degree = Math.min(first[i][0], second[j][0]);
    if (first[i][0] === degree) inFirst += first[i++][1];
    if (second[j][0] === degree) inSecond += second[j++][1];
    distance = Math.max(distance, Math.abs(inFirst / firstTotal - inSecond / secondTotal));
  }
  return distance;
}
