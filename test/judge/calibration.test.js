// A small version of `npm run calibrate`.
import { expect, test } from "vitest";
import { structurePValues } from "../../scripts/calibration/structure-p-values.mjs";
import { TRIALS } from "../../scripts/calibration/trials.mjs";

test.each(Object.keys(TRIALS))(
  "the trials of %s pass",
  async (name) => {
    const rows = await TRIALS[name]({ quick: true });
    expect(rows.length).toBeGreaterThan(0);
    expect(rows.filter(([, , passed]) => !passed)).toEqual([]);
  },
  400_000,
);

test("the p-values of `structure` are about uniform under each null model", () => {
  for (const all of Object.values(structurePValues({ quick: true }))) {
    expect(all.length).toBeGreaterThan(120);
    const shareUpTo = (level) => all.filter((p) => p <= level).length / all.length;
    expect(shareUpTo(0.05)).toBeLessThan(0.12);
    for (const level of [0.25, 0.5, 0.75])
      expect(Math.abs(shareUpTo(level) - level)).toBeLessThan(0.12);
  }
});
