import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { describe, expect, onTestFinished, test } from "vitest";
import { addSchedule, runSchedule } from "../../../src/index.ts";
import { csvOf, query, ROOT, sampleTriples } from "../../support/files.js";
import { newProxy } from "../../support/proxy.js";
import { hasRedis, newRedis, newStore, runsOf, until } from "../../support/queue.js";
import { blocksOf, healthAt, serveHere } from "../../support/service.js";

const TOKEN = "0123456789abcdef";
const TRUSTED = { authorization: `Bearer ${TOKEN}` };
const CSV = csvOf(sampleTriples(60));
const YEAR_MS = 365 * 86_400_000;

const once = (url, status, headers) =>
  until(async () => {
    const health = await healthAt(url, headers);
    return health.status === status && health;
  });

describe.runIf(hasRedis)("the service", () => {
  test("gives 503 while Redis is full, a cursor holds the store, or a run has no worker", async () => {
    const [store, redis] = [await newStore(CSV), await newRedis()];
    await addSchedule(store, "n", { every: "1d", brief: true });
    const { url, logged, clock } = await serveHere(store, redis, { token: TOKEN });
    const untouched = statSync(store).mtimeMs;
    expect(await healthAt(url)).toMatchObject({ status: 200, workers: 0 });

    const reader = new Database(store, { readonly: true });
    onTestFinished(() => reader.close());
    const cursor = reader.prepare("SELECT * FROM taggings").iterate();
    cursor.next();
    await redis.client.config("SET", "maxmemory", "1");
    await until(async () => {
      // The store may be held for some seconds before that counts.
      clock.turn(0.5);
      return Object.values(await healthAt(url)).filter((v) => v === false).length > 2;
    });
    expect(await healthAt(url, TRUSTED)).toMatchObject({
      status: 503,
      store: false,
      redis: false,
      problems: [
        expect.stringMatching(/store.db cannot be written, because another process holds it/),
        expect.stringMatching(/is out of memory/),
      ],
    });
    expect(logged("store is failing")).toHaveLength(1);
    cursor.return();
    await until(async () => (await healthAt(url)).store);
    expect(statSync(store).mtimeMs).toBe(untouched);

    await runSchedule(store, "n");
    await redis.client.config("SET", "maxmemory", "0");
    await until(async () => !(await healthAt(url)).run);
    expect(await once(url, 503, TRUSTED)).toMatchObject({
      problems: [expect.stringMatching(/^No worker is listening/)],
    });
    await fetch(`${url}api/runs/1/cancel`, { method: "POST", headers: TRUSTED });
    await once(url, 200);

    query(store, "UPDATE runs SET status = 'queued', warnings = 'spoilt'");
    expect((await once(url, 503, TRUSTED)).problems).toEqual([
      expect.stringMatching(/The runs of .* cannot be managed/),
    ]);
  });

  test("shows alerts with 200, in words only to whoever has the token, and as metrics", async () => {
    const store = await newStore(CSV);
    await addSchedule(store, "n", { cron: "0 3 1 1 *", maxAge: "1d", from: ["missing.csv"] });
    const outcome = { headline: { counts: { taggings: 60, user: 8, resource: 30, tag: 40 } } };
    query(store, `UPDATE schedules SET loaded = '{"dataMs":86400000}'`);
    query(
      store,
      `INSERT INTO runs (schedule, cause, status, queued_ms, started_ms, finished_ms, error, outcome)
       VALUES ('n', 'manual', 'succeeded', 1, 1000, 5000, NULL, '${JSON.stringify(outcome)}'),
              ('n', 'manual', 'failed', 1, 60000, 62500, 'It is <empty>.', NULL)`,
    );
    const { url } = await serveHere(store, await newRedis(), { token: TOKEN });
    const documented = JSON.parse(blocksOf("operations.md", "json")[0]);
    const open = { ...documented, status: 200, workers: 0, failed: 1, stale: 1 };
    expect(await healthAt(url)).toEqual(open);
    expect(await healthAt(url, { authorization: `Bearer ${TOKEN}0` })).toEqual(open);
    const failed = "Run 2 of n failed at 1970-01-01 00:01:02 UTC. It is <empty>.";
    const stale =
      "The data of n is stale. It last changed at 1970-01-02 00:00:00 UTC, more than 1d ago.";
    expect(await healthAt(url, TRUSTED)).toEqual({
      ...open,
      problems: [],
      alerts: [
        { kind: "failed", schedule: "n", message: failed },
        { kind: "stale", schedule: "n", message: stale },
      ],
    });
    const page = await (await fetch(url, { headers: TRUSTED })).text();
    expect(page.split("<main>")[0]).toContain(failed.replace("<empty>", "&#60;empty&#62;"));

    expect((await fetch(`${url}metrics`)).status).toBe(401);
    const metrics = await (await fetch(`${url}metrics`, { headers: TRUSTED })).text();
    const nextYear = Date.UTC(new Date(Date.now() - 3 * 3_600_000).getUTCFullYear() + 1, 0, 1, 3);
    expect(metrics.split("\n")).toEqual(
      expect.arrayContaining([
        'hyperfolk_healthy{part="store"} 1',
        'hyperfolk_open_runs{status="queued"} 0',
        'hyperfolk_runs_total{schedule="n",status="failed"} 0',
        'hyperfolk_schedule_failed{schedule="n"} 1',
        'hyperfolk_schedule_stale{schedule="n"} 1',
        'hyperfolk_schedule_broken{schedule="n"} 0',
        'hyperfolk_schedule_last_success_timestamp_seconds{schedule="n"} 5',
        'hyperfolk_schedule_data_timestamp_seconds{schedule="n"} 86400',
        `hyperfolk_schedule_next_run_timestamp_seconds{schedule="n"} ${nextYear / 1000}`,
        'hyperfolk_schedule_last_run_duration_seconds{schedule="n"} 2.5',
        "hyperfolk_taggings 60",
        'hyperfolk_vertices{kind="resource"} 30',
      ]),
    );
    const namesIn = (text) => new Set(text.match(/hyperfolk_\w+/g));
    expect(namesIn(metrics)).toEqual(
      namesIn(readFileSync(join(ROOT, "docs/operations.md"), "utf8")),
    );
  });

  test("keeps its times beside a broken schedule, after a wrong clock, eviction and failover", async () => {
    const [store, redis] = [await newStore(CSV), await newRedis()];
    for (const name of ["bad", "often"])
      await addSchedule(store, name, { every: "1s", brief: true });
    query(
      store,
      `UPDATE schedules SET timing = '{"cron":"61 * * * *","tz":"UTC"}' WHERE name = 'bad'`,
    );
    query(
      store,
      `UPDATE schedules SET handled_ms = handled_ms + ${YEAR_MS},
         timing = json_set(timing, '$.startMs', handled_ms + ${YEAR_MS}) WHERE name = 'often'`,
    );
    const proxy = await newProxy(redis.port);
    const behindProxy = { url: redis.url.replace(`:${redis.port}`, `:${proxy.port}`) };
    const { url, logged } = await serveHere(store, behindProxy);
    await until(() => logged("run queued").length > 0);
    expect(await healthAt(url)).toMatchObject({ store: true, redis: true, broken: 1 });

    // The alarm's next job is evicted, and its scheduler is left.
    const jobs = () => redis.client.keys("hyperfolk:schedules-*:delayed");
    await until(
      async () => (await jobs()).length > 0 && (await redis.client.del(await jobs())) > 0,
    );
    const [queued, set] = [logged("run queued").length, logged("schedule set in Redis").length];
    await until(() => logged("schedule set in Redis").length > set);
    expect(logged("run queued").length).toBeGreaterThan(queued + 1);
    await until(async () => (await jobs()).length > 0);
    expect(new Set((await runsOf(store)).map((run) => `${run.schedule} ${run.cause}`))).toEqual(
      new Set(["often schedule"]),
    );

    // The new primary is empty, and the old connections stay open, to what is now a replica.
    const next = await newRedis({ password: redis.password });
    proxy.leadTo(next.port);
    await redis.client.replicaof("127.0.0.1", next.port);
    await until(async () => (await next.client.keys("hyperfolk:schedules-*:completed")).length > 0);
    await until(async () => (await healthAt(url)).redis);
  });
});
