import { once } from "node:events";
import { createServer } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { freePort } from "../../../scripts/services/processes.mjs";
import { InputError, report, serve, startWorker } from "../../../src/index.ts";
import { csvOf, hyperfolk, MAIN, sampleTriples, startNode } from "../../support/files.js";
import { hasRedis, newRedis, newStore, startWorkerProcess, until } from "../../support/queue.js";
import { behindTls } from "../../support/tls.js";

const CSV = csvOf(sampleTriples(50));

async function failures(redis) {
  const store = await newStore(CSV);
  const calls = [
    report(store, { queue: true, redis }),
    startWorker({ redis }),
    serve(store, { redis, port: 0 }),
  ];
  return Promise.all(calls.map((call) => call.catch((error) => error)));
}

async function expectAllToSay(redis, message) {
  for (const error of await failures(redis)) {
    expect(error.message).toMatch(message);
    expect(error.message).not.toContain("hunter2");
  }
}

test("a Redis that is down or silent is named, without its password", async () => {
  await expectAllToSay(
    `redis://:hunter2@127.0.0.1:${await freePort()}`,
    /cannot be reached \(ECONNREFUSED\).*REDIS_URL/,
  );
  const silent = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => silent.close());
  await once(silent, "listening");
  await expectAllToSay(`redis://:hunter2@127.0.0.1:${silent.address().port}`, /no answer in \d s/);
});

test.each([
  undefined,
  "hunter2",
  "http://:hunter2@127.0.0.1",
  "redis://:hunter2/x@127.0.0.1",
  "redis://:hunter2%@127.0.0.1",
])("REDIS_URL %s is a wrong call", async (redis) => {
  for (const error of await failures(redis)) expect(error).toBeInstanceOf(InputError);
  await expectAllToSay(redis, /REDIS_URL/);
});

describe.runIf(hasRedis)("on a real Redis", () => {
  test("a wrong or missing password is told", async () => {
    const { url, password } = await newRedis();
    await expectAllToSay(url.replace(password, "hunter2"), /refused the password/);
    await expectAllToSay(url.replace(`:${password}@`, ""), /needs a password/);
  });

  test("over TLS, a certificate must be trusted, and a wrong scheme is pointed out", async () => {
    const { url, trust, namesSent } = await behindTls((await newRedis()).url, "rediss");
    await expectAllToSay(url, /not trusted \(DEPTH_ZERO_SELF_SIGNED_CERT\).*NODE_EXTRA_CA_CERTS/);
    await expectAllToSay(url.replace("rediss", "redis"), /whether to use TLS/);
    // Each of these once made the client drop TLS, and send its password in clear.
    for (const other of [url.replace("rediss", "REDISS"), ` ${url}`, `${url}?tls=`])
      await expect(startWorker({ redis: other })).rejects.toThrow(/not trusted/);
    const env = { ...process.env, ...trust, REDIS_URL: url };
    const { ended, output } = startNode([MAIN, "doctor"], { env });
    await ended;
    expect(output.stdout).toMatch(/redis +ok/);
    expect(namesSent).toEqual(["localhost"]);
  });

  test("doctor fails an eviction policy that drops jobs, and a worker warns of it", async () => {
    const redis = await newRedis();
    await redis.client.config("SET", "maxmemory-policy", "allkeys-lru");
    const { stdout, status } = hyperfolk(["doctor"], { env: redis.env });
    expect(stdout).toMatch(/redis +failed.*allkeys-lru.*noeviction/);
    expect(status).toBe(1);

    const worker = await startWorkerProcess(redis);
    expect(worker.logged("Redis may evict")).toHaveLength(1);
    await redis.kill();
    await until(() => worker.logged("queue trouble").length > 0);
    expect(await worker.stop("SIGTERM")).toEqual({ status: 0, signal: null });
  });
});
