import { expect, test } from "vitest";
import { InputError } from "../../src/errors.ts";
import { announce, planOf } from "../../src/measure/edge-test-plan.ts";

const SPEC = { onto: "resource", via: ["tag"], null: "habits" };

/** The warnings for two users with the same album. */
function warningsFor(size) {
  const pairs = (size * (size - 1)) / 2;
  const plan = planOf(
    { steps: 2 * size ** 2, setup: 2 * size, largest: size },
    "habits",
    pairs,
    2 * size,
  );
  const warnings = [];
  announce(plan, SPEC, ["--this", "--that"], { onWarning: (message) => warnings.push(message) });
  return { warnings, shards: plan.shards };
}

test("a quick test is one task, and nothing is said", () => {
  expect(warningsFor(1000)).toEqual({ warnings: [], shards: 1 });
});

test("a long test is announced with its cause, and split", () => {
  // 2 × 10¹⁰ steps of 3 ns and 5 × 10⁹ pairs of 100 ns are 560 s, and each part sets up for 0.08 s.
  expect(warningsFor(100_000)).toEqual({
    warnings: [
      "Among resources via tag there are up to 5,000,000,000 pairs to test, which may take 10 minutes on one core. The work grows with the square of what one tag joins, and one tag of one user joins 100,000 resources. To make it less, use --this or --that.",
    ],
    shards: 279,
  });
});

test("a hopeless test is refused", () => {
  expect(() => warningsFor(1_000_000)).toThrow(InputError);
  expect(() => warningsFor(1_000_000)).toThrow(
    /were not tested.* 16 hours.* 1,000,000 resources.*--this or --that/,
  );
});
