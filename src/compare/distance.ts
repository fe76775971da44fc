import { type Cdf, cumulate, LARGEST_RISE } from "../hypergraph/cdf.ts";
import type { Histogram } from "../hypergraph/degrees.ts";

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
  /** The lowest and highest value that the distribution can have at a degree. */
  bounds(degree: number): [low: number, high: number];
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
  const cdf = cumulate(histogram);
  const pointAtOrBelow = pointFinder(cdf);
  const degrees: number[] = [];
  for (const [degree] of cdf) {
    if (degree > 0 && degrees.at(-1) !== degree - 1) degrees.push(degree - 1);
    degrees.push(degree);
  }
  return {
    degrees,
    bounds(degree) {
      const index = pointAtOrBelow(degree);
      const atMost = index < 0 ? 0 : cdf[index][1];
      return [atMost, atMost];
    },
  };
}

/** A thinned distribution from degree 0: straight across small rises, and unknown within others. */
export function predictedCurve(cdf: Cdf): Curve {
  const pointAtOrBelow = pointFinder(cdf);
  return {
    degrees: cdf.map(([degree]) => degree),
    bounds(degree) {
      const index = pointAtOrBelow(degree);
      const [from, low] = cdf[index];
      if (from === degree) return [low, low];
      if (index === cdf.length - 1) return [low, 1];
      const [to, high] = cdf[index + 1];
      if (high - low > 2 * LARGEST_RISE) return [low, high];
      const value = low + ((high - low) * (degree - from)) / (to - from);
      return [value, value];
    },
  };
}

/** Where a curve is known only within bounds, the gap that is certain counts. */
export function largestGap(first: Curve, second: Curve): Gap {
  let gap: Gap = { distance: 0, degree: 0, first: 0, second: 0 };
  for (const degree of first.degrees.concat(second.degrees)) {
    const [firstLow, firstHigh] = first.bounds(degree);
    const [secondLow, secondHigh] = second.bounds(degree);
    if (firstLow - secondHigh > gap.distance) {
      gap = { distance: firstLow - secondHigh, degree, first: firstLow, second: secondHigh };
    } else if (secondLow - firstHigh > gap.distance) {
      gap = { distance: secondLow - firstHigh, degree, first: firstHigh, second: secondLow };
    }
  }
  return gap;
}

/** The KS distance from measured degrees to a prediction. */
export function ksDistance(histogram: Histogram, { cdf }: { cdf: Cdf }): number {
  return largestGap(observedCurve(histogram), predictedCurve(cdf)).distance;
}
