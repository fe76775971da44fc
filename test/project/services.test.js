import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { fetchNeo4j } from "../../scripts/services/neo4j.mjs";
import { requireRedis } from "../../scripts/services/redis.mjs";
import { folder, hyperfolk, ROOT } from "../support/files.js";
import { canProvide } from "../support/services.js";

const available = canProvide("npm run services", () => [fetchNeo4j(), requireRedis()]);

test.runIf(available)(
  "npm run services starts both, prints what to set, and stops them",
  async () => {
    const env = { ...process.env, HYPERFOLK_SERVICES: folder()() };
    const services = (...args) =>
      spawnSync(process.execPath, [join(ROOT, "scripts/services.mjs"), ...args], {
        env,
        encoding: "utf8",
      });
    let redis;
    try {
      const { stdout, stderr, status } = services("start", "--free-ports");
      expect(status, stderr).toBe(0);
      const variables = Object.fromEntries(
        [...stdout.matchAll(/^export (\w+)=(.*)$/gm)].map((match) => match.slice(1)),
      );
      expect(hyperfolk(["doctor"], { env: { ...env, ...variables } }).stdout).toMatch(/neo4j +ok/);
      expect(services("start").stdout).toBe(stdout);

      redis = new URL(variables.REDIS_URL);
      const socket = connect(Number(redis.port), redis.hostname);
      socket.write(
        `PING\r\nAUTH ${redis.password}\r\nCONFIG GET maxmemory-policy\r\nCONFIG GET appendonly\r\nQUIT\r\n`,
      );
      expect((await socket.toArray()).join("")).toMatch(/NOAUTH.*noeviction.*yes/s);
    } finally {
      expect(services("stop").stderr).toBe("neo4j is stopped.\nredis is stopped.\n");
    }
    await expect(connect(Number(redis.port), redis.hostname).toArray()).rejects.toThrow(
      /ECONNREFUSED/,
    );
  },
  300_000,
);

test("Compose has loopback ports, volumes, health checks, and no password of its own", () => {
  const { services, volumes } = parse(readFileSync(join(ROOT, "docker-compose.yml"), "utf8"));
  const { worker, serve, ...databases } = services;
  for (const service of [serve, ...Object.values(databases)]) {
    expect(service.ports.filter((port) => !port.startsWith("127.0.0.1:"))).toEqual([]);
    expect(volumes).toHaveProperty(service.volumes[0].split(":")[0]);
    expect(service.healthcheck.test[0]).toMatch(/^CMD/);
  }
  // A worker can be scaled only if it has no port or name of its own, and it needs no store.
  expect(Object.keys(worker).filter((key) => /ports|volumes|container_name/.test(key))).toEqual([]);
  expect(Object.keys(worker.environment)).toEqual(["REDIS_URL"]);
  for (const [name, service] of Object.entries(databases)) {
    expect(JSON.stringify(service)).toContain(`\${${name.toUpperCase()}_PASSWORD:?`);
  }
  expect(services.redis.command.join(" ")).toContain(
    "--appendonly yes --maxmemory-policy noeviction",
  );
});
