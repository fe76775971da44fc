// The verdicts on the projections of one period of a timeline, which is one of many that are tested.
import type { Histogram } from "../../hypergraph/degrees.ts";
import { ksBetween } from "../statistics/ks-distance.ts";
import { mean } from "../statistics/summary.ts";
import { THRESHOLDS } from "./thresholds.ts";

/**
 * The share of the rule of thumb that is added to each level, so that many periods together raise
 * no more false alarms than one. Noise exceeds c / √n with a probability that falls as exp(−2c²),
 * so 2c² has to grow by the logarithm of the number of periods.
 */
export function allowanceFor(periods: number): number {
  return Math.sqrt(1 + Math.log(periods) / (2 * THRESHOLDS.noise.vertices ** 2)) - 1;
}

/**
 * Whether a projection is undecided whatever is predicted for it. `noise` is its rule of thumb. Data
 * this near to its draws is no further from any prediction than they are, plus the noise. So it
 * cannot depart, and with so much noise it cannot be called "as chance" either.
 */
export function isSurelyUndecided(own: Histogram, drawn: Histogram[], noise: number): boolean {
  return noise > THRESHOLDS.undecided && mean(drawn.map((each) => ksBetween(own, each))) <= noise;
}

/** The distance above which a projection departs in one of so many periods. `alone` is its level by itself. */
export function levelAmongPeriods(
  alone: number,
  noise: number,
  periods: number,
  { largestPost, taggings }: { largestPost: number; taggings: number },
): number {
  // A post has one date, so even at random it falls into one period whole. There it makes two hubs,
  // of its user and of its resource.
  const ofPost = (2 * THRESHOLDS.noise.hub * (largestPost - 1)) / taggings;
  return alone + allowanceFor(periods) * noise + (periods > 1 ? ofPost : 0);
}
