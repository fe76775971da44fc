import { expect, test } from "vitest";
import { studentQuantile } from "../../src/judge/statistics/student.ts";

test("one and two degrees of freedom follow their closed forms", () => {
  for (const tail of [0.25, 0.05, 0.001, 1e-5]) {
    expect(studentQuantile(tail, 1)).toBeCloseTo(1 / Math.tan(Math.PI * tail), 2);
    expect(studentQuantile(tail, 2)).toBeCloseTo(
      (1 - 2 * tail) / Math.sqrt(2 * tail * (1 - tail)),
      2,
    );
  }
});

// From @stdlib/stats-base-dists-t-quantile.
test.each([
  [0.025, 3, 3.182],
  [0.001, 4, 7.173],
  [0.001, 8, 4.501],
  [0.001, 18, 3.61],
  [0.001, 98, 3.175],
  [3.3976731e-6, 9, 9.254],
  [3.3976731e-6, 99_999, 4.5],
])("a tail of %d with %i degrees of freedom starts at %d", (tail, freedom, quantile) => {
  expect(studentQuantile(tail, freedom)).toBe(quantile);
});
