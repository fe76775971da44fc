import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Queue, Worker } from "bullmq";
import { beforeAll, describe, expect, test } from "vitest";
import { report } from "../../../src/index.ts";
import { BULL_OPTIONS, KEYS, TASK_QUEUE } from "../../../src/serve/queue/protocol.ts";
import { SnapshotFolder } from "../../../src/serve/queue/snapshots/folder.ts";
import { SnapshotSupply } from "../../../src/serve/queue/snapshots/supply.ts";
import { TaskProcessor } from "../../../src/serve/queue/task-processor.ts";
import { folder, hyperfolk, MAIN, query, ROOT, startNode } from "../../support/files.js";
import {
  bookmarksCsv,
  hasRedis,
  newRedis,
  newStore,
  startWorkerProcess,
  until,
  variantsOnThreads,
  variantsText,
} from "../../support/queue.js";

const CSV = bookmarksCsv(3000);

/** The same release but for its algorithm version. */
function otherRelease() {
  const path = folder();
  for (const name of ["dist", "package.json"])
    cpSync(join(ROOT, name), path(name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), path("node_modules"));
  const file = path("dist/tasks/task.js");
  writeFileSync(file, readFileSync(file, "utf8").replace(/ALGORITHM_VERSION = \d+/, "$&0"));
  return path("dist/cli/main.js");
}

describe.runIf(hasRedis)("report on the queue", () => {
  let expected;
  beforeAll(async () => {
    expected = await variantsOnThreads(CSV);
  });

  const activeJobs = (redis) => redis.client.llen(`hyperfolk:${TASK_QUEUE}:active`);
  async function startReport(redis, options) {
    const warnings = [];
    const onWarning = (warning) => warnings.push(warning);
    const written = report(await newStore(CSV), {
      brief: true,
      queue: true,
      redis: redis.url,
      onWarning,
      ...options,
    });
    return { warnings, variants: written.then(({ files }) => variantsText(files.json)) };
  }

  test("two workers that cannot see the store give the threads' variants", async () => {
    const redis = await newRedis();
    // Node refuses these processes every file outside the package.
    const confined = [
      "--no-warnings",
      "--experimental-permission",
      "--allow-worker",
      `--allow-fs-read=${ROOT}*`,
      MAIN,
    ];
    const workers = await Promise.all(
      [1, 2].map(() => startWorkerProcess(redis, ["--cache-size", "0"], confined)),
    );
    const store = await newStore(CSV);
    const { output, ended } = startNode([MAIN, "report", store, "--queue", "--brief", "--json"], {
      env: redis.env,
    });
    expect((await ended).status, output.stderr).toBe(0);
    expect(variantsText(JSON.parse(output.stdout).files.json)).toBe(expected);

    const done = workers.map((worker) => worker.logged("task done").map(({ job }) => job));
    for (const jobs of done) expect(jobs.length).toBeGreaterThan(0);
    expect(query(store, `SELECT count(*) FROM results WHERE task NOT LIKE '%report%'`)).toEqual([
      [done.flat().length],
    ]);
    // Nothing large stays for ever.
    const keys = await redis.client.keys(KEYS.snapshot("*"));
    expect(keys.length).toBeGreaterThan(1);
    for (const key of [...keys, ...(await redis.client.keys(KEYS.result("*")))]) {
      expect(await redis.client.ttl(key)).toBeGreaterThan(0);
    }
    for (const worker of workers)
      expect(await worker.stop("SIGTERM")).toEqual({ status: 0, signal: null });
    expect(hyperfolk(["doctor"], { env: redis.env }).stdout).toMatch(
      /redis +ok.*No worker is listening/,
    );
  });

  test("so they do after kill -9 of a worker in the middle of a task", async () => {
    const redis = await newRedis();
    const victim = await startWorkerProcess(redis);
    const { variants } = await startReport(redis);
    await until(() => victim.logged("task started").length > 2);
    await victim.stop("SIGKILL");
    expect(await activeJobs(redis)).toBe(1);
    await startWorkerProcess(redis);
    expect(await variants).toBe(expected);
  });

  test("so they do after a restart of Redis with its data lost", async () => {
    const redis = await newRedis();
    const worker = await startWorkerProcess(redis);
    const { variants, warnings } = await startReport(redis);
    await until(() => worker.logged("task done").length > 2);
    await redis.kill();
    await until(() => warnings.length > 0);
    await redis.startEmpty();
    expect(await variants).toBe(expected);
    expect(warnings[0]).toMatch(/Redis at .* cannot be reached/);
    expect(warnings.join() + worker.output.stderr).not.toContain(redis.password);
  });

  test("a worker that has to stop hands its task back, and uses up no attempt", async () => {
    const redis = await newRedis();
    const connection = redis.client;
    const cache = new SnapshotFolder(folder()(), { bytes: 0, unusedSeconds: 0 });
    const supply = new SnapshotSupply({ redis: connection, cache }, () => {});
    const started = [];
    const processor = new TaskProcessor(connection, supply, 1, (_, message, { job }) => {
      if (message !== "task started") return;
      started.push(job, worker.close());
      setImmediate(() => processor.handBack());
    });
    const options = { ...BULL_OPTIONS, connection };
    const worker = new Worker(TASK_QUEUE, (job, token) => processor.process(job, token), options);
    const { variants } = await startReport(redis);
    await until(() => started.length > 0);
    await started[1];
    await processor.close();

    const job = await new Queue(TASK_QUEUE, options).getJob(started[0]);
    expect([await job.getState(), job.attemptsMade]).toEqual(["waiting", 0]);
    await startWorkerProcess(redis);
    expect(await variants).toBe(expected);
  });

  test("a worker of another algorithm version takes no task, and the wait for one is bounded", async () => {
    const redis = await newRedis();
    const other = await startWorkerProcess(redis, [], [otherRelease()]);
    await until(() => redis.client.scard(KEYS.workers));
    const { variants, warnings } = await startReport(redis, { workerWait: 1 });
    await expect(variants).rejects.toThrow(/Gave up after 1 s. No worker is listening/);
    expect(warnings).toEqual([
      expect.stringMatching(/No worker is listening.*1 worker of another algorithm version/),
    ]);
    expect(other.logged("task started")).toEqual([]);
    expect(await redis.client.llen(`hyperfolk:${TASK_QUEUE}:wait`)).toBeLessThan(2);
  });

  test("snapshots go through a shared folder, and a damaged one is sent again", async () => {
    const redis = await newRedis();
    const shared = folder();
    const { variants, warnings } = await startReport(redis, { sharedDir: shared() });
    await until(() => warnings.length > 0);
    const [file] = readdirSync(shared());
    writeFileSync(shared(file), readFileSync(shared(file)).fill(0xff, 8, 64));
    const worker = await startWorkerProcess(redis, ["--shared-dir", shared()]);
    expect(await variants).toBe(expected);
    expect(worker.logged("task failed")[0].error).toMatch(/missing or damaged/);
    expect(new Set(worker.logged("snapshot fetched").map(({ from }) => from))).toEqual(
      new Set(["shared folder"]),
    );
    expect(await redis.client.keys(KEYS.snapshot("*"))).toEqual([]);
  });

  test("a task that keeps failing ends the analysis, with its cause", async () => {
    const redis = await newRedis();
    const worker = await startWorkerProcess(redis, ["--shared-dir", folder()()]);
    const { variants } = await startReport(redis, { sharedDir: folder()() });
    // This spares the seconds between a task's attempts.
    const queue = new Queue(TASK_QUEUE, { ...BULL_OPTIONS, connection: redis.client });
    const hurry = setInterval(() => queue.promoteJobs().catch(() => {}), 100);
    await expect(variants.finally(() => clearInterval(hurry))).rejects.toThrow(
      /failed on the workers.*--shared-dir is the same folder/,
    );
    expect(worker.child.exitCode).toBe(null);
  });
});
