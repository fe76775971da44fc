import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import neo4j from "neo4j-driver";
import { afterAll, beforeAll } from "vitest";
import { fetchNeo4j, NEO4J_VERSION, startNeo4j } from "../../scripts/services/neo4j.mjs";
import { stopServer } from "../../scripts/services/processes.mjs";
import { folder } from "./files.js";

const hasDocker = spawnSync("docker", ["info"], { timeout: 10_000 }).status === 0;

/** Whether a suite can have its service. In CI, one that cannot fails. */
export function canProvide(name, provide) {
  try {
    provide();
    return true;
  } catch (error) {
    if (process.env.CI) throw error;
    process.stderr.write(`Skipping the tests on ${name}. ${error.message}\n`);
    return false;
  }
}

export const hasNeo4j = hasDocker || canProvide("Neo4j", fetchNeo4j);

async function start(password, home, settings) {
  if (home !== undefined || settings !== undefined || !hasDocker) {
    const server = await startNeo4j(home ?? folder()(), { password, shortLived: true, settings });
    return { uri: server.env.NEO4J_URI, stop: () => stopServer(server, "SIGKILL") };
  }
  const { GenericContainer, Wait } = await import("testcontainers");
  // Docker would publish the port on every interface.
  class OnLoopback extends GenericContainer {
    async beforeContainerCreated() {
      for (const binding of Object.values(this.hostConfig.PortBindings).flat())
        binding.HostIp = "127.0.0.1";
    }
  }
  const container = await new OnLoopback(`neo4j:${NEO4J_VERSION}-community`)
    .withEnvironment({ NEO4J_AUTH: `neo4j/${password}`, NEO4J_dbms_usage__report_enabled: "false" })
    .withExposedPorts(7687)
    .withWaitStrategy(Wait.forLogMessage("Started."))
    .withStartupTimeout(180_000)
    .start();
  return {
    uri: `bolt://127.0.0.1:${container.getMappedPort(7687)}`,
    stop: () => container.stop(),
  };
}

/** A Neo4j of its own, with `run` to ask it directly. With `home` or `settings`, it runs without Docker. */
export async function newNeo4j({
  password = randomBytes(12).toString("hex"),
  home,
  settings,
} = {}) {
  const { uri, stop } = await start(password, home, settings);
  const driver = neo4j.driver(uri, neo4j.auth.basic("neo4j", password), {
    disableLosslessIntegers: true,
  });
  const run = async (cypher, params) => {
    const session = driver.session();
    const { records } = await session.run(cypher, params).finally(() => session.close());
    return records.map((record) => [...record.values()]);
  };
  return {
    neo4j: { uri, password },
    env: { ...process.env, NEO4J_URI: uri, NEO4J_PASSWORD: password },
    run,
    clear: () => run("MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 5000 ROWS"),
    stop: () => driver.close().then(stop),
  };
}

/** One server for the suite. The object is filled in before its first test. */
export function suiteNeo4j(options) {
  const server = {};
  beforeAll(async () => void (hasNeo4j && Object.assign(server, await newNeo4j(options))), 300_000);
  afterAll(() => server.stop?.());
  return server;
}
