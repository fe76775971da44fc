import { Worker } from "bullmq";
import { describe, expect, onTestFinished, test } from "vitest";
import { freePort } from "../../../scripts/services/processes.mjs";
import { startWorker } from "../../../src/index.ts";
import { BULL_OPTIONS, KEYS, TASK_QUEUE } from "../../../src/serve/queue/protocol.ts";
import { withQueueRunner } from "../../../src/serve/queue/queue-runner.ts";
import { TaskProcessor } from "../../../src/serve/queue/task-processor.ts";
import { snapshotOf } from "../../../src/tasks/task.ts";
import { threadRunner } from "../../../src/tasks/thread-runner.ts";
import { turnableClock } from "../../support/clock.js";
import { folder } from "../../support/files.js";
import { graphOf, range } from "../../support/graphs.js";
import { hasRedis, newRedis, until } from "../../support/queue.js";

const QUEUE = `hyperfolk:${TASK_QUEUE}`;
const TASKS = [
  { type: "measureComponents", kinds: ["user", "tag"] },
  { type: "measureComponents", kinds: ["user", "resource"] },
];

/** Snapshots of different sizes share no result. */
const snapshotWith = (taggings) =>
  snapshotOf(graphOf(range(taggings, (i) => [i >> 1, i, i % 2])).graph);
const runAll = (runner, snapshot) => Promise.all(TASKS.map((task) => runner.run(snapshot, task)));

describe.runIf(hasRedis)("tasks on a Redis in trouble", () => {
  test("what is lost is sent again, whichever key it is", async () => {
    const { url, client } = await newRedis();
    const victims = [
      ({ flow }) => `${QUEUE}:${flow}`,
      ({ flow }) => `${QUEUE}:${flow}:dependencies`,
      ({ flow }) => `${QUEUE}:${flow}-0`,
      ({ lease }) => KEYS.lease(lease),
      ({ snapshot }) => KEYS.snapshot(snapshot.hash),
    ];
    // One analysis for each of those keys. All of them also lose the keys that they share.
    const analyses = victims.map((victim, index) => {
      const [snapshot, lease] = [snapshotWith(4 + index), `lease-${index}`];
      const results = withQueueRunner({ redis: url, lease }, (runner) => runAll(runner, snapshot));
      return { victim, snapshot, lease, results };
    });
    const allWait = () =>
      until(async () => (await client.llen(`${QUEUE}:wait`)) === TASKS.length * victims.length);
    await allWait();
    await client.del(`${QUEUE}:wait`);
    await allWait();
    for (const id of await client.lrange(`${QUEUE}:wait`, 0, -1)) {
      const { lease } = JSON.parse(await client.hget(`${QUEUE}:${id}`, "data"));
      analyses.find((each) => each.lease === lease).flow = id.slice(0, -2);
    }
    for (const analysis of analyses) expect(await client.del(analysis.victim(analysis))).toBe(1);
    const shared = ["marker", "meta", "id", "events", "waiting-children"];
    expect(await client.del(shared.map((name) => `${QUEUE}:${name}`))).toBe(shared.length);

    const worker = await startWorker({ redis: url, threads: 1, cacheDir: folder()() });
    const threads = threadRunner(1);
    onTestFinished(() => Promise.all([worker.close(), threads.close()]));
    for (const { snapshot, results } of analyses)
      expect(await results).toEqual(await runAll(threads, snapshot));
  });

  test("one loss after another ends the analysis, and leaves no parent waiting", async () => {
    const { url, client } = await newRedis();
    const warnings = [];
    const options = { redis: url, onWarning: (warning) => warnings.push(warning) };
    // The coordinator looks once a second, so the clock is hurried.
    const clock = turnableClock();
    const losing = setInterval(() => {
      clock.turn(1);
      client.del(`${QUEUE}:wait`);
    }, 20);
    const results = withQueueRunner(options, (runner) => runAll(runner, snapshotWith(4)), clock);
    await expect(results.finally(() => clearInterval(losing))).rejects.toThrow(
      /has lost tasks 6 times in a row. Check that it has "maxmemory-policy noeviction"/,
    );
    expect(warnings.filter((warning) => /has lost 2 tasks/.test(warning))).toHaveLength(1);
    expect(await client.zcard(`${QUEUE}:waiting-children`)).toBe(0);
  });

  test("an analysis that gives up on a replica says that it is one", async () => {
    const { url, client } = await newRedis();
    await client.replicaof("127.0.0.1", await freePort());
    // At its first warning, the clock jumps past the grace period. It then finds its connection dropped.
    const clock = turnableClock();
    const options = { redis: url, onWarning: () => setImmediate(clock.turn, 60) };
    await expect(
      withQueueRunner(options, (runner) => runAll(runner, snapshotWith(4)), clock),
    ).rejects.toThrow(/^Gave up after 20 s. Redis at \S+ is a replica/);
  });

  test("a job whose lock ran out in a pause joins its task, which is still under way", async () => {
    const { url, client } = await newRedis();
    const snapshot = snapshotWith(4);
    const [taken, logged] = [[], []];
    // The task is held up until its job has been handed out a second time.
    const supply = { get: () => until(() => taken.length > 1).then(() => snapshot) };
    const processor = new TaskProcessor(client, supply, 1, (_, message) => logged.push(message));
    const take = (job, token) => {
      if (taken.push(job.id) === 1) client.client("PAUSE", 700);
      return processor.process(job, token);
    };
    const locks = { lockDuration: 500, stalledInterval: 100, maxStalledCount: 100 };
    const options = { ...BULL_OPTIONS, ...locks, connection: client, concurrency: 2 };
    const worker = new Worker(TASK_QUEUE, take, options).on("error", () => {});
    await withQueueRunner({ redis: url }, (runner) => runner.run(snapshot, TASKS[0]));
    await worker.close();
    await processor.close();
    expect(taken[1]).toBe(taken[0]);
    expect(logged).toEqual(["task started", "task done"]);
  });

  test("a worker does not hammer a full Redis, and goes on when there is room", async () => {
    const { url, client } = await newRedis();
    const results = withQueueRunner({ redis: url }, (runner) => runAll(runner, snapshotWith(4)));
    await until(() => client.llen(`${QUEUE}:wait`));
    await client.config("SET", "maxmemory", "1");
    const [start, errors] = [performance.now(), []];
    const onLog = ({ error }) => error && errors.push(error);
    const worker = await startWorker({ redis: url, threads: 1, cacheDir: folder()(), onLog });
    onTestFinished(() => worker.close());
    const refusedJobs = async () =>
      Number(/rpoplpush:.*rejected_calls=(\d+)/.exec(await client.info("commandstats"))?.[1] ?? 0);
    await until(refusedJobs);
    // A worker that did not pause would ask about once for each of these.
    for (let i = 0; i < 200; i++) await client.ping();
    expect(await refusedJobs()).toBeLessThan(2 + (performance.now() - start) / 1000);
    expect(await until(() => errors[0])).toMatch(/is out of memory/);
    await client.config("SET", "maxmemory", "0");
    expect(await results).toHaveLength(2);
  });
});
