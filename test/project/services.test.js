import { spawnSync } from "node:child_process";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fetchNeo4j } from "../../scripts/services/neo4j.mjs";
import { requireRedis } from "../../scripts/services/redis.mjs";
import { addSchedule } from "../../src/index.ts";
import { runOnce, withNeo4j } from "../../src/query/neo4j/connection.ts";
import { csvOf, folder, hyperfolk, load, ROOT } from "../support/files.js";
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
      const doctor = (...args) =>
        hyperfolk(["doctor", ...args], { env: { ...env, ...variables } }).stdout;
      expect(doctor()).toMatch(/neo4j +ok/);
      // For a schedule that syncs, doctor tries a write, of which nothing may stay.
      const { store } = await load(csvOf([["u", "r", "t"]]));
      await addSchedule(store, "nightly", { every: "1d", sync: true });
      expect(doctor(store)).toMatch(/neo4j +warning +Neo4j .* and takes writes/);
      const neo4j = { uri: variables.NEO4J_URI, password: variables.NEO4J_PASSWORD };
      const nodes = (connection) => runOnce(connection, "READ", "MATCH (n) RETURN n");
      expect(await withNeo4j(neo4j, {}, nodes)).toEqual([]);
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
