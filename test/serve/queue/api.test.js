import { getEventListeners, once } from "node:events";
import { describe, expect, test } from "vitest";
import { components, serve, startWorker } from "../../../src/index.ts";
import { EXAMPLES, expectToRun } from "../../support/examples.js";
import { csvOf, folder, sampleTriples } from "../../support/files.js";
import { hasRedis, newRedis, newStore } from "../../support/queue.js";

const FAILURE = new Error("The log is full.");

describe.runIf(hasRedis)("on Redis", () => {
  test.each(EXAMPLES.filter(({ needs }) => needs === "Redis"))(
    "the example runs: $name",
    async (example) => expectToRun(example, (await newRedis()).env),
  );

  describe.each([
    ["startWorker", (_, options) => startWorker(options)],
    ["serve", (store, options) => serve(store, { ...options, port: 0 })],
  ])("%s", (name, start) => {
    async function setUp() {
      const store = await newStore(csvOf(sampleTriples(200)));
      const redis = (await newRedis()).url;
      return { store, redis, options: { redis, threads: 1, cacheDir: folder()() } };
    }

    test("rejects if its log fails as it starts, and can be started again", async () => {
      const { store, options } = await setUp();
      const onLog = () => {
        throw FAILURE;
      };
      await expect(start(store, { ...options, onLog })).rejects.toBe(FAILURE);
      await (await start(store, options)).close();
    });

    test("starts despite an unknown option, and works on if its log fails later", async () => {
      const { store, redis, options } = await setUp();
      const { signal } = new AbortController();
      const warnings = [];
      let service;
      service = await start(store, {
        ...options,
        signal,
        cachesize: 1,
        onWarning: (warning) => warnings.push(warning),
        onLog: () => service && Promise.reject(FAILURE),
      });
      const told = once(process, "warning");
      const { counts } = await components(store, { queue: true, redis });
      await service.close();
      expect(counts.taggings).toBe(200);
      expect(warnings).toEqual([`${name} has no option "cachesize". Did you mean cacheSize?`]);
      expect((await told)[0].message).toBe(
        `The listener onLog of ${name} has failed: The log is full.`,
      );
      expect(getEventListeners(signal, "abort")).toEqual([]);
    });
  });
});
