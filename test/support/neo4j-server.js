import { spawnSync } from "node:child_process";
import { NEO4J_VERSION, startNeo4j } from "../../scripts/services/neo4j.mjs";
import { stopServer } from "../../scripts/services/processes.mjs";

/**
 * Tests fill and empty the graph all the time. Neo4j would plan each statement anew whenever its counts
 * have changed, and planning is most of its work here.
 */
const KEEP_PLANS = "dbms.cypher.min_replan_interval=1h";

export const hasDocker = spawnSync("docker", ["info"], { timeout: 10_000 }).status === 0;

/** Starts Neo4j from its Maven artifact, with its data in `home`. Gives `{ uri, stop }`. */
export async function startNeo4jOnJava(home, password, more = []) {
  const settings = [KEEP_PLANS, ...more];
  const server = await startNeo4j(home, { password, shortLived: true, settings });
  return { uri: server.env.NEO4J_URI, stop: () => stopServer(server, "SIGKILL") };
}

/** Starts Neo4j in a container. Gives `{ uri, stop }`. */
export async function startNeo4jInDocker(password) {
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
