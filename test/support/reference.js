import { readFileSync } from "node:fs";
import { expect } from "vitest";

/** The output of scripts/reference-values.py. */
export const expected = JSON.parse(
  readFileSync(new URL("../reference/values.json", import.meta.url), "utf8"),
);

export function expectWithin(actual, reference, tolerance) {
  expect(Math.abs(actual - reference), `${actual} against ${reference}`).toBeLessThan(tolerance);
}
