import { errorMessage, HyperfolkError } from "../../errors.ts";
import { inLadybug, ladybugVersion } from "../../graph/embedded/process.ts";
import { IN_MEMORY } from "../../graph/embedded/protocol.ts";
import { runOnce, withNeo4j } from "../../graph/neo4j/connection.ts";
import { graphState, readMarker, STATE_PROBLEMS } from "../../graph/neo4j/marker.ts";
import { neo4jSettings } from "../../graph/neo4j/settings.ts";
import type { Stamp } from "../../graph/source.ts";
import { describeCounts } from "../../hypergraph/hypergraph.ts";
import type { StoreOptions } from "../../options/common.ts";
import { STORE } from "../../options/common.ts";
import { resolveOptions } from "../../options/resolve.ts";
import { Store } from "../../store/store.ts";
import { countStored, findDamage } from "../../store/taggings.ts";
import { readStamp } from "../graph-source.ts";

export interface Check {
  name: "store" | "neo4j" | "embedded" | "redis";
  status: "ok" | "skipped" | "warning" | "failed";
  message: string;
}

export type Outcome = Omit<Check, "name">;

/**
 * Checks the store, if there is one, and each configured service. A failure is a result, not an
 * error. The check of Redis is passed in, since it belongs to the queue, a floor above.
 */
export async function doctor(
  store: string | undefined,
  options: StoreOptions,
  checkRedis: () => Promise<Outcome>,
): Promise<{ checks: Check[] }> {
  resolveOptions(STORE, options);
  let stamp: Stamp | undefined;
  const checkStore = async (): Promise<Outcome> => {
    if (store === undefined) return { status: "skipped", message: "No store was named." };
    return Store.use(store, options, (opened) =>
      opened.read((db) => {
        const damage = findDamage(db);
        if (damage)
          throw new HyperfolkError(
            `${store} is damaged: ${damage}. Load the exports into a new store.`,
          );
        stamp = readStamp(db);
        return { status: "ok", message: `${store} holds ${describeCounts(countStored(db))}.` };
      }),
    );
  };
  return {
    checks: [
      await attempt("store", "failed", checkStore),
      await attempt("neo4j", "failed", () => checkNeo4j(stamp)),
      await attempt("embedded", "warning", checkEmbedded),
      await attempt("redis", "failed", checkRedis),
    ],
  };
}

async function attempt(
  name: Check["name"],
  onError: Check["status"],
  check: () => Promise<Outcome>,
): Promise<Check> {
  try {
    return { name, ...(await check()) };
  } catch (error) {
    return { name, status: onError, message: errorMessage(error) };
  }
}

async function checkNeo4j(stamp: Stamp | undefined): Promise<Outcome> {
  const server = neo4jSettings();
  if (!server)
    return {
      status: "skipped",
      message: "NEO4J_URI is not set, so queries use the embedded graph.",
    };
  return withNeo4j(server, { useBigInt: true }, async (connection) => {
    const [[version, edition]] = await runOnce(
      connection,
      "READ",
      "CALL dbms.components() YIELD name, versions, edition WHERE name = 'Neo4j Kernel' RETURN versions[0], edition",
    );
    const answers = `Neo4j ${version} (${edition}) answers at ${server.uri}.`;
    const state = stamp && graphState(await readMarker(connection), stamp);
    if (state === undefined) return { status: "ok", message: answers };
    if (state === "current")
      return { status: "ok", message: `${answers} Its graph is up to date.` };
    return { status: "warning", message: `${answers} ${STATE_PROBLEMS[state]}` };
  });
}

async function checkEmbedded(): Promise<Outcome> {
  const version = ladybugVersion();
  await inLadybug({ file: IN_MEMORY, build: ["RETURN 1"] }, {});
  return { status: "ok", message: `Ladybug ${version} runs.` };
}
