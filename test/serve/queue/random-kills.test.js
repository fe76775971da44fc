// A small version of `scripts/random-kills.mjs`.
import { expect, onTestFinished, test } from "vitest";
import { ROOT, startNode } from "../../support/files.js";
import { hasRedis } from "../../support/queue.js";

test.runIf(hasRedis)(
  "a run ends rightly after one kill of each sort, at a random moment",
  async () => {
    const kills = startNode([`${ROOT}scripts/random-kills.mjs`, "--kills", "5"]);
    onTestFinished(() => kills.child.kill());
    expect((await kills.ended).status, kills.output.stderr).toBe(0);
    const { killed, equalReports } = JSON.parse(kills.output.stdout);
    expect(Object.values(killed)).toEqual([1, 1, 1, 1, 1]);
    expect(equalReports).toBeGreaterThan(0);
  },
  400_000,
);
