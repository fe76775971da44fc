// Vitest's global setup. It keeps the one Neo4j of a test run, and starts it when a suite first asks.
//
// Neo4j Community has a single database, so suites take turns. A suite connects to the lender, and is
// sent the server's address when its turn comes. Its turn ends with the connection, so a suite that
// crashes holds up no other.
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hasDocker, startNeo4jInDocker, startNeo4jOnJava } from "./neo4j-server.js";

export async function setup(project) {
  const password = randomBytes(12).toString("hex");
  const home = mkdtempSync(join(tmpdir(), "hyperfolk-neo4j-"));
  let server;
  let lastTurn = Promise.resolve();

  function lend(socket) {
    server ??= (hasDocker ? startNeo4jInDocker(password) : startNeo4jOnJava(home, password)).catch(
      (error) => ({ error: error.message }),
    );
    const returned = new Promise((resolve) => socket.on("close", resolve));
    socket.on("error", () => {}).resume();
    lastTurn = lastTurn.then(async () => {
      const { uri, error } = await server;
      socket.write(`${JSON.stringify({ uri, error })}\n`);
      await returned;
    });
  }

  const lender = createServer(lend).listen(0, "127.0.0.1");
  await once(lender, "listening");
  project.provide("neo4jLender", { port: lender.address().port, password });

  return async () => {
    lender.close();
    await (await server)?.stop?.();
    rmSync(home, { recursive: true, force: true });
  };
}
