import { expect, test } from "vitest";
import { InputError } from "../../src/base/errors.ts";
import { refuseIfHopeless, warnIfLong } from "../../src/display/words/long-test.ts";
import { planOf } from "../../src/measure/validation/edge-test-plan.ts";

const SPEC = { onto: "resource", via: ["tag"] };

const REMEDIES = ["--this", "--that"];

/** For two users with the same album. */
function planFor(size) {
  const search = { steps: 2 * size ** 2, setup: 2 * size, largest: size };
  return planOf(search, "habits", (size * (size - 1)) / 2, 2 * size);
}

function warningsFor(size) {
  const warnings = [];
  warnIfLong(planFor(size), SPEC, REMEDIES, { onWarning: (message) => warnings.push(message) });
  return { warnings, shards: planFor(size).shards };
}

test("a quick test is one task, and nothing is said", () => {
  expect(warningsFor(1000)).toEqual({ warnings: [], shards: 1 });
});

test("a long test is announced with its cause, and split", () => {
  // 2 × 10¹⁰ steps of 3 ns and 5 × 10⁹ pairs of 100 ns are 560 s, and each part sets up for 0.08 s.
  expect(warningsFor(100_000)).toEqual({
    warnings: [
      "Among resources via tag there are up to 5,000,000,000 pairs to test, which may take 10 minutes on one core. The work grows with the square of what one tag joins, here up to 100,000 resources. To make it less, use --this or --that.",
    ],
    shards: 279,
  });
});

test("only a hopeless test is refused", () => {
  const check = (size) => () => refuseIfHopeless(planFor(size), SPEC, REMEDIES, "--anyway");
  expect(check(100_000)).not.toThrow();
  expect(check(1_000_000)).toThrow(InputError);
  expect(check(1_000_000)).toThrow(
    / 16 hours.* 1,000,000 resources.*--this or --that.*add --anyway/,
  );
});
