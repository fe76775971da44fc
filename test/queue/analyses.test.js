import { expect, test } from "vitest";
import { departures } from "../../src/pipeline/stages/departures.ts";
import { simulate } from "../../src/pipeline/stages/simulate.ts";
import { withQueueRunner } from "../../src/queue/queue-runner.ts";
import { csvOf } from "../support/files.js";
import { plantedTopics } from "../support/planted.js";
import { hasRedis, newRedis, newStore, startWorkerProcess } from "../support/queue.js";

test.runIf(hasRedis)(
  "a worker gives the bits that threads give, with a store and without",
  async () => {
    const redis = await newRedis();
    await startWorkerProcess(redis);
    const poisson = { user: 2, resource: 3, tag: 4 };
    const calls = [
      async (setup) =>
        departures(await newStore(csvOf(plantedTopics(400))), { onto: "tag" }, setup),
      (setup) => simulate({ poisson }, { taggings: 600, networks: 2, onto: "tag" }, setup),
    ];
    for (const call of calls) {
      const queued = withQueueRunner({ redis: redis.url }, (runner) => call({ runner }));
      const [first, second] = await Promise.all([queued, call({})]);
      expect(JSON.stringify(first)).toBe(JSON.stringify(second));
    }
  },
);
