import { expect, test } from "vitest";
import { report } from "../../src/pipeline/stages/report.ts";
import { simulate } from "../../src/pipeline/stages/simulate.ts";
import { withQueueRunner } from "../../src/queue/queue-runner.ts";
import { csvOf, folder } from "../support/files.js";
import { plantedTopics } from "../support/planted.js";
import { hasRedis, newRedis, newStore, startWorkerProcess } from "../support/queue.js";

test.runIf(hasRedis)(
  "a worker gives the bits that threads give, for a whole report and a simulation",
  async () => {
    const redis = await newRedis();
    await startWorkerProcess(redis);
    const calls = [
      async (setup) => {
        const store = await newStore(csvOf(plantedTopics(400)));
        const written = await report(store, { shuffles: 2, out: folder()() }, setup);
        return { ...written.report, createdAt: null };
      },
      (setup) =>
        simulate(
          { poisson: { user: 2, resource: 3, tag: 4 } },
          { taggings: 600, networks: 2, onto: "tag" },
          setup,
        ),
    ];
    for (const call of calls) {
      const queued = withQueueRunner({ redis: redis.url }, (runner) => call({ runner }));
      const [first, second] = await Promise.all([queued, call({})]);
      expect(JSON.stringify(first)).toBe(JSON.stringify(second));
    }
  },
);
