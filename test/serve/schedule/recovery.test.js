import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { addSchedule, cancelRun, retryRun, runSchedule } from "../../../src/index.ts";
import { KEYS } from "../../../src/serve/queue/protocol.ts";
import { folder, hyperfolk, query } from "../../support/files.js";
import {
  bookmarksCsv,
  hasRedis,
  newRedis,
  newStore,
  runEnded,
  runsOf,
  startServe,
  startWorkerProcess,
  until,
  variantsOnThreads,
  variantsText,
} from "../../support/queue.js";
import { serveHere } from "../../support/service.js";

const CSV = bookmarksCsv(2000);
const DAY_MS = 86_400_000;

describe.runIf(hasRedis)("serve", () => {
  let expected;
  beforeAll(async () => {
    expected = await variantsOnThreads(CSV);
  });

  const variantsOf = (run) => variantsText(join(dirname(run.report), "report.json"));
  const alarms = async ({ client }) => {
    const queues = await client.keys("hyperfolk:schedules-*:repeat");
    return (await Promise.all(queues.map((key) => client.zrange(key, 0, -1)))).flat().sort();
  };

  test("one run survives SIGTERM, kill -9 and the loss of Redis, and is counted once", async () => {
    const redis = await newRedis();
    const path = folder({ "in.csv": CSV });
    const store = path("s.db");
    await addSchedule(store, "nightly", {
      cron: "0 3 1 1 *",
      from: [path("in.csv")],
      settle: 0,
      brief: true,
    });
    await runSchedule(store, "nightly");
    // With no worker left, the run stays in the middle of its analysis.
    const serveUntilStuck = async () => {
      const serve = await startServe(redis, store, "--no-worker");
      await until(() => serve.logged("run warning").length > 0);
      return serve;
    };

    const first = await serveUntilStuck();
    const worker = await startWorkerProcess(redis);
    await until(() => worker.logged("task done").length > 2);
    await worker.stop("SIGTERM");
    const second = hyperfolk(["serve", store, "--port", "0"], { env: redis.env });
    expect(second).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/already being served/),
    });
    expect(await first.stop("SIGTERM")).toEqual({ status: 0, signal: null });
    expect(await runsOf(store)).toMatchObject([{ status: "queued", attempts: 0 }]);

    await (await serveUntilStuck()).stop("SIGKILL");
    expect(await runsOf(store)).toMatchObject([{ status: "running", attempts: 1 }]);

    const last = await serveUntilStuck();
    await redis.kill();
    await until(async () => !(await (await fetch(`${last.url}health`)).json()).redis);
    expect((await fetch(`${last.url}health`)).status).toBe(503);
    await redis.startEmpty();
    await startWorkerProcess(redis);
    const run = await runEnded(store, 1);
    expect(await runsOf(store)).toMatchObject([{ status: "succeeded", attempts: 2, error: null }]);
    expect(variantsOf(run)).toBe(expected);
    expect(readdirSync(`${store}.reports`).filter((name) => !name.endsWith(".lock"))).toEqual([
      "1",
      "latest",
    ]);
    expect(await alarms(redis)).toEqual(["nightly"]);
    expect(await (await fetch(`${last.url}health`)).json()).toEqual({
      ok: true,
      store: true,
      redis: true,
      run: true,
      workers: 1,
      failed: 0,
      stale: 0,
      broken: 0,
      problems: [],
      alerts: [],
    });
  });

  test("after days of downtime there is one catch-up run, and stores that share a Redis keep apart", async () => {
    const redis = await newRedis();
    const [behind, current] = [await newStore(CSV), await newStore(CSV)];
    for (const store of [behind, current])
      await addSchedule(store, "daily", { every: "1d", brief: true });
    query(
      behind,
      `UPDATE schedules SET handled_ms = handled_ms - ${9.5 * DAY_MS}, timing = json_set(timing, '$.startMs', handled_ms - ${9.5 * DAY_MS})`,
    );
    await Promise.all([serveHere(behind, redis), serveHere(current, redis, { worker: true })]);
    expect(variantsOf(await runEnded(behind, 1))).toBe(expected);
    expect(await runsOf(behind)).toMatchObject([{ cause: "catch-up", status: "succeeded" }]);
    expect(await runsOf(current)).toEqual([]);
    expect(await alarms(redis)).toEqual(["daily", "daily"]);

    hyperfolk(["schedule", "remove", behind, "daily"]);
    await until(async () => (await alarms(redis)).length === 1);
  });

  test("runs do not overlap, a cancelled one lets its tasks go, and a failing one is given up", async () => {
    const redis = await newRedis();
    const store = await newStore(CSV);
    await addSchedule(store, "often", { cron: "* * * * * *", brief: true });
    const serve = await serveHere(store, redis);
    // With no worker, the first run lasts while the schedule fires again and again.
    await until(
      () => serve.logged("run queued").length > 3 && serve.logged("run warning").length > 0,
    );
    expect((await runsOf(store)).map(({ status }) => status)).toEqual(["running", "queued"]);
    await addSchedule(store, "often", { every: "1d", from: [folder()("missing.csv")] });
    const [lease] = await redis.client.keys(KEYS.lease("*"));
    await cancelRun(store, 1);
    await until(() => serve.logged("run cancelled").length > 0);
    await until(async () => (await redis.client.exists(lease)) === 0);

    const pauses = [];
    for (const attempts of [1, 2, 3]) {
      const run = await until(async () =>
        (await runsOf(store)).find(
          (each) => each.attempts === attempts && each.retryAt && each.id === 2,
        ),
      );
      pauses.push(Date.parse(run.retryAt) - Date.parse(run.startedAt));
      await runSchedule(store, "often");
    }
    expect(pauses).toEqual(pauses.toSorted((a, b) => a - b));
    expect(await runEnded(store, 2)).toMatchObject({
      status: "failed",
      attempts: 4,
      error: expect.stringContaining("missing.csv"),
    });
    expect(await retryRun(store, 2)).toMatchObject({ id: 3, cause: "retry", status: "queued" });
  });
});
