import { describe, expect, onTestFinished, test } from "vitest";
import { freePort } from "../../../scripts/services/processes.mjs";
import { checkRedis, probeRedis } from "../../../src/serve/queue/check-redis.ts";
import { connect } from "../../../src/serve/queue/redis.ts";
import { queueSettings } from "../../../src/serve/queue/settings.ts";
import { hasRedis, newRedis, until } from "../../support/queue.js";

/** Gives a function that probes one open connection, and gives "ok" or what is wrong. */
async function probeOf(url) {
  const settings = queueSettings({ redis: url });
  const redis = await connect(settings, "failing");
  onTestFinished(() => redis.disconnect());
  return (seconds = 60) =>
    probeRedis(redis, settings, seconds).then(
      () => "ok",
      ({ message }) => message.replace(`Redis at ${settings.address} `, ""),
    );
}

function doctorOn(env) {
  Object.assign(process.env, env);
  return checkRedis().finally(() => {
    for (const name of Object.keys(env)) delete process.env[name];
  });
}

async function userWith(redis, rules) {
  await redis.client.acl("SETUSER", "limited", "reset", "on", ">secret", ...rules.split(" "));
  return `redis://limited:secret@127.0.0.1:${redis.port}`;
}

describe.runIf(hasRedis)("the probe of Redis", () => {
  test("leaves no key, and follows a Redis that fills up, becomes a replica and recovers", async () => {
    const { url, client } = await newRedis();
    const probe = await probeOf(url);
    expect(await probe()).toBe("ok");
    expect(await client.dbsize()).toBe(0);

    await client.config("SET", "maxmemory", "1");
    expect(await probe()).toMatch(/^is out of memory. Raise its maxmemory/);
    await expect(doctorOn({ REDIS_URL: url })).rejects.toThrow(/is out of memory/);
    await client.config("SET", "maxmemory", "0", "min-replicas-to-write", "1");
    expect(await probe()).toMatch(/^takes no writes, since too few replicas answer/);
    await client.config("SET", "min-replicas-to-write", "0");

    await client.replicaof("127.0.0.1", await freePort());
    // The second and third meet a connection that is being replaced.
    for (let i = 0; i < 3; i++) expect(await probe()).toMatch(/^is a replica.*of the primary/);
    await client.replicaof("NO", "ONE");
    expect(await probe()).toBe("ok");
  });

  test("names silence, and a Redis that is gone", async () => {
    const redis = await newRedis();
    const probe = await probeOf(redis.url);
    await redis.client.client("PAUSE", 60_000, "WRITE");
    expect(await probe(0.2)).toMatch(/^has gone silent. Check/);
    await redis.client.client("UNPAUSE");
    expect(await probe()).toBe("ok");
    await redis.kill();
    await until(async () => /^cannot be reached \(ECONNREFUSED\)/.test(await probe()));
  });

  test("names a Cluster, even one whose only node has every slot", async () => {
    const more = ["cluster-enabled yes", `cluster-port ${await freePort()}`];
    const { url, client } = await newRedis({ more });
    const probe = await probeOf(url);
    expect(await probe()).toMatch(/^is part of a Redis Cluster.*cluster mode off/);
    await client.cluster("ADDSLOTSRANGE", 0, 16383);
    await until(async () => (await client.cluster("INFO")).includes("cluster_state:ok"));
    expect(await probe()).toMatch(/^is part of a Redis Cluster/);
    await expect(probeOf(`${url}/1`)).rejects.toThrow(/is part of a Redis Cluster/);
  });

  test("names a missing permission, and needs no dangerous command", async () => {
    const redis = await newRedis();
    for (const [rules, told] of [
      ["~* +@all -@scripting", "the command EVAL."],
      ["~* +@all -evalsha", "the command EVALSHA."],
      ["~* +@all -@stream", "the command XADD."],
      ["~* +@all -@blocking", "the command BZPOPMIN."],
      ["~* +@all -@transaction", "the command MULTI."],
      ["~* +@all -@write", "a command that the queue needs."],
      ["~other:* +@all", "the keys of the queue."],
    ]) {
      const probe = await probeOf(await userWith(redis, rules));
      expect(await probe(), rules).toContain(`denies its user ${told} Give that user`);
    }
    const REDIS_URL = await userWith(redis, "~hyperfolk:* +@all -@dangerous");
    expect(await doctorOn({ REDIS_URL })).toEqual({
      status: "warning",
      message: expect.stringMatching(
        /^Redis \d+\.\d.* takes writes. It does not tell its eviction/,
      ),
    });
  });

  test("REDIS_PASSWORD may hold any sign, and goes only to REDIS_URL", async () => {
    const { client, port } = await newRedis();
    const REDIS_PASSWORD = "a/b+c=%41 #?@:é";
    await client.config("SET", "requirepass", REDIS_PASSWORD);
    const REDIS_URL = `redis://127.0.0.1:${port}`;
    const checked = doctorOn({ REDIS_URL, REDIS_PASSWORD });
    expect(queueSettings({ redis: REDIS_URL }).url).toBe(REDIS_URL);
    expect((await checked).status).toBe("ok");
  });
});
