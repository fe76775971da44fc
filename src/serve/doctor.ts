import { errorCode, errorMessage, HyperfolkError } from "../base/errors.ts";
import { describeCounts } from "../hypergraph/hypergraph.ts";
import type { StoreOptions } from "../options/common.ts";
import { STORE } from "../options/common.ts";
import { resolveOptions } from "../options/resolve.ts";
import { inLadybug, ladybugVersion } from "../query/embedded/process.ts";
import { IN_MEMORY } from "../query/embedded/protocol.ts";
import { readStamp } from "../query/graph/read-source.ts";
import type { Stamp } from "../query/graph/source.ts";
import { type Connection, runOnce, withNeo4j } from "../query/neo4j/connection.ts";
import { graphState, readMarker, STATE_PROBLEMS } from "../query/neo4j/marker.ts";
import { neo4jSettings } from "../query/neo4j/settings.ts";
import { readSchedules, type StoredSchedule } from "../store/schedules.ts";
import { Store } from "../store/store.ts";
import { countStored, findDamage } from "../store/taggings.ts";
import { tryWriting } from "../store/trial-write.ts";

/** A writer that waits keeps new readers out, so the trial write does not wait long. */
const WRITE_WAIT_SECONDS = 3;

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
  let schedules: StoredSchedule[] = [];
  const checkStore = async (): Promise<Outcome> => {
    if (store === undefined) return { status: "skipped", message: "No store was named." };
    const holds = await Store.use(store, options, (opened) =>
      opened.read((db) => {
        const damage = findDamage(db);
        if (damage)
          throw new HyperfolkError(
            `${store} is damaged: ${damage}. Load the exports into a new store.`,
          );
        stamp = readStamp(db);
        schedules = readSchedules(db);
        return `${store} holds ${describeCounts(countStored(db))}.`;
      }),
    );
    const { status, message } = await checkWrite(store, options, schedules.length > 0);
    return { status, message: `${holds} ${message}` };
  };
  return {
    checks: [
      await attempt("store", "failed", checkStore),
      await attempt("neo4j", "failed", () =>
        checkNeo4j(stamp, schedules.find(({ work }) => work.sync)?.name),
      ),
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

/** A store that takes no writes can still be analysed, so that fails only one with schedules. */
async function checkWrite(
  store: string,
  options: StoreOptions,
  scheduled: boolean,
): Promise<Outcome> {
  const wait = Math.min(options.wait ?? WRITE_WAIT_SECONDS, WRITE_WAIT_SECONDS);
  const error = await tryWriting(store, wait).catch((thrown: Error) => thrown);
  if (!error) return { status: "ok", message: "It takes writes." };
  if (errorCode(error.cause).startsWith("SQLITE_BUSY")) {
    return {
      status: "warning",
      message: `Another process kept a write out for ${wait} s. If no command is at work on it, look for an SQL client with an open cursor or transaction.`,
    };
  }
  const effect = scheduled ? "its schedules cannot run" : "nothing can be loaded or cached";
  return {
    status: scheduled ? "failed" : "warning",
    message: `It takes no writes, so ${effect}. ${error.message}`,
  };
}

/** `syncing` names a schedule whose runs write to Neo4j, if there is one. */
async function checkNeo4j(stamp: Stamp | undefined, syncing?: string): Promise<Outcome> {
  const server = neo4jSettings();
  if (!server && syncing !== undefined) {
    return {
      status: "warning",
      message: `The schedule ${syncing} syncs, but NEO4J_URI is not set. Set it where "hyperfolk serve" runs.`,
    };
  }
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
    if (syncing !== undefined) await writeAndRollBack(connection);
    const writes = syncing === undefined ? "" : ", and takes writes";
    const answers = `Neo4j ${version} (${edition}) answers at ${server.uri}${writes}.`;
    const state = stamp && graphState(await readMarker(connection), stamp);
    if (state === undefined) return { status: "ok", message: answers };
    if (state === "current")
      return { status: "ok", message: `${answers} Its graph is up to date.` };
    return { status: "warning", message: `${answers} ${STATE_PROBLEMS[state]}` };
  });
}

/** Neo4j keeps a label's name even after a rollback, so this uses one that each sync uses too. */
async function writeAndRollBack(connection: Connection): Promise<void> {
  const session = connection.session("WRITE");
  try {
    await session.beginTransaction().run("CREATE (:HyperfolkLane)");
  } finally {
    await session.close();
  }
}

async function checkEmbedded(): Promise<Outcome> {
  const version = ladybugVersion();
  await inLadybug({ file: IN_MEMORY, build: ["RETURN 1"] }, {});
  return { status: "ok", message: `Ladybug ${version} runs.` };
}
