import { Queue, Worker } from "bullmq";
import { describe, expect, onTestFinished, test } from "vitest";
import { addSchedule, runSchedule } from "../../../src/index.ts";
import { BULL_OPTIONS, TASK_QUEUE } from "../../../src/serve/queue/protocol.ts";
import { Watchdog } from "../../../src/serve/schedule/attempt/watchdog.ts";
import { tryLock } from "../../../src/serve/schedule/lock.ts";
import { csvOf, folder, query, sampleTriples, storedTaggings } from "../../support/files.js";
import { hasRedis, newRedis, newStore, runEnded, runsOf, until } from "../../support/queue.js";
import { healthAt, serveHere } from "../../support/service.js";

const CSV = csvOf(sampleTriples(60));

/** The second at which the watchdog gives up, within an hour, and its reason. */
function watch(eachBeat) {
  const watchdog = new Watchdog(600);
  watchdog.pulse(true);
  for (let beat = 1; beat <= 7200; beat++) {
    const reason = watchdog.beat(eachBeat(watchdog, beat) === "excused");
    if (reason) return `${beat / 2}: ${reason}`;
  }
  return "never";
}

test("the watchdog stops what is frozen or idle, and nothing that works", () => {
  const reporting = (done) => (watchdog, beat) => {
    watchdog.pulse(false);
    watchdog.progress({ stage: "Syncing", done: done(beat), total: null });
  };
  expect(watch(() => "excused")).toMatch(/^30.5: The run's process was frozen for 30 s/);
  expect(watch(reporting(() => 7))).toMatch(/^600.5: .* no progress for 600 s.*"Syncing".*--stall/);
  expect(watch(reporting((beat) => Math.floor(beat / 1000)))).toBe("never");
  expect(watch((watchdog) => watchdog.pulse(true))).toBe("never");
  expect(watch((watchdog) => watchdog.pulse(false) ?? "excused")).toBe("never");
});

/** Looks at the health again and again for this long, and gives the statuses that it saw. */
async function statusesFor(seconds, url) {
  const statuses = new Set();
  const end = performance.now() + 1000 * seconds;
  await until(async () => statuses.add((await healthAt(url)).status) && performance.now() > end);
  return [...statuses];
}

describe.runIf(hasRedis)("an attempt", () => {
  test("may wait behind a long task, but is stopped and made again when frozen or stalled", async () => {
    const redis = await newRedis();
    const store = await newStore(CSV);
    await addSchedule(store, "n", { every: "1d", brief: true });
    // Another store's task takes the only place, for as long as the test likes.
    const options = { ...BULL_OPTIONS, connection: redis.client };
    const tasks = new Queue(TASK_QUEUE, options);
    const holder = new Worker(TASK_QUEUE, null, { ...options, lockDuration: 600_000 });
    onTestFinished(() => Promise.all([tasks.close(), holder.close(true)]));
    await tasks.setGlobalConcurrency(1);
    await tasks.add("long", {});
    const long = await holder.getNextJob("token");

    const service = await serveHere(store, redis, { worker: true, stall: 3 });
    const failedAttempt = (number) =>
      until(() => service.logged("run will be tried again")[number - 1]?.error);
    const sickness = () =>
      until(async () => {
        const health = await healthAt(service.url);
        return health.status === 503 && health;
      });
    await runSchedule(store, "n");
    await until(async () => (await tasks.getWaitingCount()) > 0);
    expect(await statusesFor(6, service.url)).toEqual([200]);
    expect(await runsOf(store)).toMatchObject([{ status: "running", attempts: 1 }]);

    const [{ pid }] = service.logged("run started");
    process.kill(pid, "SIGSTOP");
    expect(await sickness()).toMatchObject({
      run: false,
      problems: [expect.stringMatching(/frozen/)],
    });
    expect(await failedAttempt(1)).toMatch(/was frozen for 3 s.*"Analysing"/);
    expect(() => process.kill(pid, 0)).toThrow(/ESRCH/);

    await tasks.pause();
    await long.moveToCompleted(null, "token", false);
    await until(async () => (await healthAt(service.url)).ok);
    await runSchedule(store, "n");
    expect((await sickness()).problems).toEqual([
      expect.stringMatching(/none takes the run's tasks/),
    ]);
    expect(await failedAttempt(2)).toMatch(/made no progress for 3 s/);

    // The attempt of a service that was killed may be frozen too, and then keeps its lock.
    const release = tryLock(store, "run");
    await until(async () => (await healthAt(service.url)).ok);
    await runSchedule(store, "n");
    expect((await sickness()).problems).toEqual([expect.stringMatching(/earlier run.*run.lock/)]);
    release();

    await tasks.resume();
    expect(await runEnded(store, 1)).toMatchObject({
      status: "succeeded",
      attempts: 3,
      headline: { counts: { taggings: 60 } },
    });
  });

  test("that holds the store and its thread in a load is healthy, until its timeout", async () => {
    const path = folder({ "in.csv": CSV });
    const store = path("s.db");
    await addSchedule(store, "n", { every: "1d", from: [path("in.csv")], settle: 0, timeout: 9 });
    query(
      store,
      `CREATE TRIGGER endless AFTER INSERT ON sources BEGIN
         SELECT (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n);
       END`,
    );
    await runSchedule(store, "n");
    const service = await serveHere(store, await newRedis(), { stall: 3 });
    expect(await runEnded(store, 1)).toMatchObject({
      status: "failed",
      attempts: 1,
      error: expect.stringMatching(/longer than its timeout of 9s/),
    });
    expect(
      service.log.map(({ message }) => message).filter((text) => /failing/.test(text)),
    ).toEqual([]);
    expect(storedTaggings(store)).toEqual([]);
  });
});
