import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import neo4j from "neo4j-driver";
import { afterAll, beforeAll, inject } from "vitest";
import { fetchNeo4j } from "../../scripts/services/neo4j.mjs";
import { folder } from "./files.js";
import { hasDocker, startNeo4jOnJava } from "./neo4j-server.js";
import { canProvide } from "./services.js";

/** A suite may have to wait for all the others that use the shared server. */
const LONGEST_WAIT_MS = 1_800_000;

export const hasNeo4j = hasDocker || canProvide("Neo4j", fetchNeo4j);

/** What a test needs of a server: the library's options, the command's environment, and `run` to ask it directly. */
function clientOf(uri, password, release) {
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
    stop: () => driver.close().then(release),
  };
}

/** A Neo4j of its own, for a test that needs other settings or prepared files. It runs without Docker. */
export async function newNeo4j({
  password = randomBytes(12).toString("hex"),
  home = folder()(),
  settings,
}) {
  const { uri, stop } = await startNeo4jOnJava(home, password, settings);
  return clientOf(uri, password, stop);
}

/** Removes whatever the suite before has left: running queries, constraints, indexes and data. */
async function reset({ run, clear }) {
  const column = async (cypher) => (await run(cypher)).flat();
  const ids = await column(
    "SHOW TRANSACTIONS YIELD transactionId, currentQuery WHERE NOT currentQuery STARTS WITH 'SHOW' RETURN transactionId",
  );
  if (ids.length > 0) await run("TERMINATE TRANSACTIONS $ids", { ids });
  for (const name of await column("SHOW CONSTRAINTS YIELD name"))
    await run(`DROP CONSTRAINT \`${name}\``);
  for (const name of await column(
    "SHOW INDEXES YIELD name, type WHERE type <> 'LOOKUP' RETURN name",
  ))
    await run(`DROP INDEX \`${name}\``);
  await clear();
}

/** Waits for a turn on the server of `neo4j-lender.js`, and empties it. `stop` ends the turn. */
async function borrowNeo4j() {
  const { port, password } = inject("neo4jLender");
  const turn = connect(port, "127.0.0.1");
  try {
    const [line] = await once(createInterface(turn), "line");
    const { uri, error } = JSON.parse(line);
    if (error) throw new Error(error);
    const client = clientOf(uri, password, () => turn.destroy());
    await reset(client);
    return client;
  } catch (error) {
    turn.destroy();
    throw error;
  }
}

/**
 * An empty Neo4j that only this suite uses while it runs. It is the shared one, unless the suite needs
 * other `settings`. The object is filled in before the first test.
 */
export function suiteNeo4j({ settings } = {}) {
  const server = {};
  beforeAll(async () => {
    if (hasNeo4j) Object.assign(server, await (settings ? newNeo4j({ settings }) : borrowNeo4j()));
  }, LONGEST_WAIT_MS);
  afterAll(() => server.stop?.());
  return server;
}
