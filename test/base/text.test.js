import fc from "fast-check";
import { expect, test } from "vitest";
import { csvLine, guardFormula, unguardFormula } from "../../src/base/files/csv.ts";
import { percent } from "../../src/base/text/wording.ts";

test("formulas are guarded, and numbers and other text are not", () => {
  expect(csvLine(["=1+1", "@a", "+1", "-a", "-5", -5, "'80s", "a;=b", null])).toBe(
    `'=1+1,'@a,'+1,'-a,-5,-5,'80s,"a;=b",\n`,
  );
});

test("the guard can always be undone", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."'=-+@1.a") }), (text) => {
      expect(unguardFormula(guardFormula(text))).toBe(text);
    }),
    { numRuns: 1000 },
  );
});

test("only none and all read as 0% and 100%", () => {
  expect([0, 1e-5, 0.1234, 0.99999, 1].map((share) => percent(share))).toEqual([
    "0%",
    "<0.1%",
    "12.3%",
    ">99.9%",
    "100%",
  ]);
});
