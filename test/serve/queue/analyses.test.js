import { expect, test } from "vitest";
import { departures, simulate, structure } from "../../../src/index.ts";
import { csvOf } from "../../support/files.js";
import { plantedTopics } from "../../support/planted.js";
import { hasRedis, newRedis, newStore, startWorkerProcess } from "../../support/queue.js";

test.runIf(hasRedis)(
  "a worker gives the bits that threads give, with a store and without",
  async () => {
    const redis = await newRedis();
    const worker = await startWorkerProcess(redis);
    const poisson = { user: 2, resource: 3, tag: 4 };
    const calls = [
      async (runner) =>
        departures(await newStore(csvOf(plantedTopics(400))), { onto: "tag", ...runner }),
      async (runner) =>
        structure(await newStore(csvOf(plantedTopics(400))), { shuffles: 3, ...runner }),
      (runner) => simulate({ poisson }, { taggings: 600, networks: 2, onto: "tag", ...runner }),
    ];
    for (const call of calls) {
      const done = worker.logged("task started").length;
      const [first, second] = await Promise.all([
        call({ queue: true, redis: redis.url }),
        call({}),
      ]);
      expect(worker.logged("task started").length).toBeGreaterThan(done);
      expect(JSON.stringify(first)).toBe(JSON.stringify(second));
    }
  },
);
