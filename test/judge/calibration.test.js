// A small version of `npm run calibrate`.
import { expect, test } from "vitest";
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
