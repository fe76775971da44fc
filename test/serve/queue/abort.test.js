import { describe, expect, test } from "vitest";
import { serve, startWorker } from "../../../src/index.ts";
import { TASK_QUEUE } from "../../../src/serve/queue/protocol.ts";
import { expectCleanAbort, startProgram } from "../../support/abort.js";
import { csvOf, folder, sampleTriples } from "../../support/files.js";
import { hasRedis, newRedis, newStore, until } from "../../support/queue.js";

const UUID_LENGTH = 36;
const text = JSON.stringify;

describe.runIf(hasRedis)("a signal", () => {
  test("stops the wait for a worker, and calls the tasks off", async () => {
    const { env, client } = await newRedis();
    const store = await newStore(csvOf(sampleTriples(200)));
    // The job that stood for the whole analysis may stay. A worker finishes it at once.
    const left = async () => [
      ...(await client.keys("*lease*")),
      ...(await client.lrange(`hyperfolk:${TASK_QUEUE}:wait`, 0, -1)).filter(
        (id) => id.length > UUID_LENGTH,
      ),
    ];
    await expectCleanAbort(
      `hyperfolk.components(${text(store)}, { signal, queue: true, workerWait: 1e5 })`,
      () => until(async () => (await left()).length >= 2),
      { env },
    );
    expect(await left()).toEqual([]);
  });

  test.each([
    ["startWorker(", ["worker stopped"]],
    ["serve(store, ", ["worker stopped", "service stopped"]],
  ])("closes %s…), so that the program ends", async (call, logged) => {
    const { env } = await newRedis();
    const store = await newStore(csvOf(sampleTriples(200)));
    const { output, ended } = startProgram(
      `const [store, stop] = [${text(store)}, new AbortController()];
       const onLog = ({ message }) => stop.signal.aborted && console.log(message);
       await hyperfolk.${call}{ signal: stop.signal, onLog, threads: 1${call.startsWith("serve") ? ", port: 0" : ""} });
       await hyperfolk.components(store, { queue: true });
       stop.abort();`,
      { env },
    );
    expect((await ended).status, output.stderr).toBe(0);
    expect(output.stdout.match(/.* stopped/g)).toEqual(logged);
  });

  test("that comes while a service starts rejects the call, and frees the store", async () => {
    const { url } = await newRedis();
    const store = await newStore(csvOf(sampleTriples(200)));
    const options = { redis: url, threads: 1, cacheDir: folder()() };
    for (const start of [startWorker, (all) => serve(store, { ...all, port: 0 })]) {
      const stop = new AbortController();
      const onLog = () => stop.abort("enough");
      await expect(start({ ...options, signal: stop.signal, onLog })).rejects.toBe("enough");
      const { close } = await start(options);
      await Promise.all([close(), close()]);
    }
  });
});
