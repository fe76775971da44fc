// A scheduled run under `serve`, with a worker in a process of its own, while Redis fails.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { addSchedule, runSchedule } from "../../../src/index.ts";
import { TASK_QUEUE } from "../../../src/serve/queue/protocol.ts";
import { ROOT } from "../../support/files.js";
import { newProxy } from "../../support/proxy.js";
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

const CSV = bookmarksCsv(300);
const QUEUE = `hyperfolk:${TASK_QUEUE}`;

/** Makes the user of docs/operations.md with the command that it shows, and gives that user's login. */
async function addDocumentedUser({ client }) {
  const page = readFileSync(`${ROOT}docs/operations.md`, "utf8");
  const words = /ACL (SETUSER .*)/.exec(page)[1].replaceAll("'", "").split(" ");
  await client.acl(...words);
  return "hyperfolk:PASSWORD";
}

describe.runIf(hasRedis)("a run ends rightly", () => {
  let expected;
  beforeAll(async () => {
    expected = await variantsOnThreads(CSV);
  });

  async function startRun(redis) {
    const store = await newStore(CSV);
    await addSchedule(store, "nightly", { every: "1d", brief: true });
    const { id } = await runSchedule(store, "nightly");
    const serve = await startServe(redis, store, "--no-worker");
    const ended = async () => {
      const run = await runEnded(store, id);
      expect(run).toMatchObject({ status: "succeeded", attempts: 1 });
      expect(variantsText(`${store}.reports/latest/report.json`)).toBe(expected);
      return run;
    };
    return { store, serve, ended };
  }

  test("after Redis has evicted its flow", async () => {
    const redis = await newRedis();
    const { client } = redis;
    const { ended } = await startRun(redis);
    const parent = await until(
      async () => (await client.zrange(`${QUEUE}:waiting-children`, 0, 0))[0],
    );
    // Only the jobs' own keys are made to expire, so only they are evicted. The lists still name them.
    const doomed = await client.keys(`${QUEUE}:${parent}*`);
    for (const key of doomed) await client.expire(key, 3600);
    await client.config("SET", "maxmemory-policy", "volatile-lru", "maxmemory", "1");
    await until(async () => (await client.exists(doomed)) === 0);
    await client.config("SET", "maxmemory", "0");

    await startWorkerProcess(redis);
    expect((await ended()).warnings).toContainEqual(
      expect.stringMatching(/has lost \d+ task.*sent again/),
    );
  });

  async function throughFailover(prepare, failOver) {
    const password = randomUUID();
    const more = [`masterauth ${password}`, "repl-diskless-sync-delay 0"];
    const old = await newRedis({ password, more });
    const next = await newRedis({ password, more });
    await prepare(old, next);
    const proxy = await newProxy(old.port);
    const [login] = await Promise.all([old, next].map(addDocumentedUser));
    const behind = { env: { ...old.env, REDIS_URL: `redis://${login}@127.0.0.1:${proxy.port}` } };
    const worker = await startWorkerProcess(behind);
    const { store, serve, ended } = await startRun(behind);
    await until(() => worker.logged("task started").length > 0);
    await failOver(old, next, proxy);
    await ended();
    expect(await next.client.keys("hyperfolk:result:*")).not.toEqual([]);

    // Without its alarm, which comes through a blocking connection, a run would be a catch-up.
    await addSchedule(store, "often", { every: "1s", brief: true });
    await until(async () => (await runsOf(store)).some(({ cause }) => cause === "schedule"));
    await until(async () => (await fetch(`${serve.url}health`)).ok);
    // This reads each line of the logs, and fails on one that is no JSON.
    expect(serve.logged("run will be tried again")).toEqual([]);
    expect(worker.logged("task failed")).toEqual([]);
    await Promise.all([serve.stop("SIGKILL"), worker.stop("SIGKILL")]);
  }

  // Side by side, since the second mostly waits.
  test("after a failover behind a proxy, whose old connections stay open, or go silent", async () => {
    const demoted = throughFailover(
      async (old, next) => {
        await next.client.replicaof("127.0.0.1", old.port);
        await until(async () => (await next.client.info()).includes("master_link_status:up"));
      },
      async (old, next, proxy) => {
        await old.client.replicaof("127.0.0.1", next.port);
        await next.client.replicaof("NO", "ONE");
        proxy.leadTo(next.port);
      },
    );
    const silenced = throughFailover(
      () => {},
      (_, next, proxy) => {
        proxy.silence();
        proxy.leadTo(next.port);
      },
    );
    await Promise.all([demoted, silenced]);
  });
});
