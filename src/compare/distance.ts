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

/** The index of the last point at or below `degree`, or −1. */
function pointAtOrBelow(cdf: Cdf, degree: number): number {
  let low = -1;
  let high = cdf.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (cdf[middle][0] <= degree) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function observedCurve(histogram: Histogram): Curve {
  const cdf = cumulate(histogram);
  return {
    degrees: cdf.flatMap(([degree]) => (degree > 0 ? [degree - 1, degree] : [degree])),
    bounds(degree) {
      const atMost = cdf[pointAtOrBelow(cdf, degree)]?.[1] ?? 0;
      return [atMost, atMost];
    },
  };
}

/** A thinned distribution from degree 0: straight across small rises, and unknown within others. */
export function predictedCurve(cdf: Cdf): Curve {
  return {
    degrees: cdf.map(([degree]) => degree),
    bounds(degree) {
      const index = pointAtOrBelow(cdf, degree);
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
  for (const degree of [...first.degrees, ...second.degrees]) {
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
