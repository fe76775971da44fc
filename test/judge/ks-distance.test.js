import fc from "fast-check";
import { expect, test } from "vitest";
import { CdfThinner } from "../../src/hypergraph/cdf.ts";
import { histogramOf } from "../../src/hypergraph/degrees.ts";
import {
  ksBetween,
  ksDistance,
  largestGap,
  observedCurve,
  predictedCurve,
} from "../../src/judge/statistics/ks-distance.ts";
import { range } from "../support/graphs.js";

const someDegrees = fc.array(fc.nat(5000), { minLength: 1, maxLength: 30 });

test("the distance to a thinned curve is that to the whole one", () => {
  fc.assert(
    fc.property(
      someDegrees,
      fc.integer({ min: 1, max: 4000 }),
      fc.nat(5000),
      (degrees, scale, spike) => {
        const whole = range(
          60_000,
          (k) => 0.7 * (1 - Math.exp(-(k + 1) / scale)) + (k >= spike ? 0.3 : 0),
        );
        const thinner = new CdfThinner();
        for (const [k, atMost] of whole.entries()) thinner.add(k, atMost);
        const plain = Math.max(
          ...range(5001, (k) =>
            Math.abs(degrees.filter((d) => d <= k).length / degrees.length - whole[k]),
          ),
        );
        const [histogram, cdf] = [histogramOf(Int32Array.from(degrees)), thinner.finish()];
        const gap = largestGap(observedCurve(histogram), predictedCurve(cdf));
        expect(ksDistance(histogram, { cdf })).toBe(gap.distance);
        expect(Math.abs(gap.distance - plain)).toBeLessThan(1e-4);
      },
    ),
    { numRuns: 50 },
  );
});

test("the distance between two sets of degrees is the widest gap at any degree", () => {
  const few = fc.array(fc.nat(20), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(few, few, (first, second) => {
      const atMost = (degrees, k) => degrees.filter((d) => d <= k).length / degrees.length;
      const plain = Math.max(...range(21, (k) => Math.abs(atMost(first, k) - atMost(second, k))));
      const histograms = [first, second].map((degrees) => histogramOf(Int32Array.from(degrees)));
      expect(ksBetween(...histograms)).toBe(plain);
    }),
  );
});
