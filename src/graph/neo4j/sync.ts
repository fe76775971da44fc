import { setTimeout as sleep } from "node:timers/promises";
import neo4j from "neo4j-driver";
import { forEachBreathing } from "../../breathe.ts";
import { errorCode, errorMessage, InputError } from "../../errors.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import type { Listeners } from "../../progress.ts";
import { quoted } from "../../text/wording.ts";
import type { GraphSource, Stamp } from "../source.ts";
import { Claim } from "./claim.ts";
import { type Connection, runOnce, withNeo4j } from "./connection.ts";
import { checkMayWrite, type GraphState, graphState, readMarker } from "./marker.ts";
import { GraphChanged } from "./part-writer.ts";
import { type Changes, noChanges, reconcile, type WantedGraph } from "./reconcile.ts";
import { schemaStatements } from "./schema.ts";
import { type Neo4jSettings, requireNeo4j } from "./settings.ts";

/** The pauses before each new attempt: together, long enough for a server to restart. */
const RETRY_SECONDS = [1, 2, 4, 8, 16];

/** A little under the most that a Neo4j index takes. */
const LONGEST_TEXT_BYTES = 8000;

const INTEGERS = { disableLosslessIntegers: true };

/** Fails at once where a sync would, before time is spent on computing the graph. */
export async function checkServer(
  server: Neo4jSettings,
  stamp: Stamp,
  replace: boolean,
  listeners: Listeners,
): Promise<void> {
  checkMayWrite(await withNeo4j(server, INTEGERS, readMarker, listeners), stamp, replace);
}

export async function graphStateOn(
  server: Neo4jSettings | undefined,
  stamp: Stamp,
): Promise<GraphState> {
  return graphState(await withNeo4j(requireNeo4j(server), INTEGERS, readMarker), stamp);
}

/** Makes Neo4j hold exactly this graph. */
export async function syncNeo4j(
  server: Neo4jSettings,
  graph: WantedGraph,
  replace: boolean,
  listeners: Listeners,
): Promise<Changes> {
  await checkIndexable(graph.nodes, listeners);
  return withNeo4j(
    server,
    INTEGERS,
    (connection) => syncWithRetries(connection, graph, replace, listeners),
    listeners,
  );
}

async function checkIndexable({ vertices }: GraphSource, listeners: Listeners): Promise<void> {
  for (const kind of KINDS) {
    await forEachBreathing(vertices[kind].keys.size, listeners, (vertex) => {
      const key = vertices[kind].keys.key(vertex);
      const longest = Math.max(
        Buffer.byteLength(key),
        Buffer.byteLength(vertices[kind].name(vertex) ?? ""),
      );
      if (longest <= LONGEST_TEXT_BYTES) return;
      throw new InputError(
        `The ${kind} ${quoted(key)} has a key or name of more than ${LONGEST_TEXT_BYTES} bytes, which Neo4j cannot index. Shorten it in the input or in the store's table ${kind}s.`,
      );
    });
  }
}

/**
 * After a passing failure it compares again, and does not repeat the batch: that may have been
 * committed although its answer was lost.
 */
async function syncWithRetries(
  connection: Connection,
  graph: WantedGraph,
  replace: boolean,
  listeners: Listeners,
): Promise<Changes> {
  const changes = noChanges();
  const claim = new Claim(connection, graph.nodes.stamp);
  const { before, after } = schemaStatements();
  for (let attempt = 0; ; attempt++) {
    try {
      for (const statement of before) await runOnce(connection, "WRITE", statement);
      await claim.take(replace);
      await reconcile(connection, claim, graph, changes, listeners);
      for (const [done, statement] of after.entries()) {
        listeners.onProgress?.({ stage: "Indexing", done, total: after.length });
        await runOnce(connection, "WRITE", statement);
      }
      await runOnce(connection, "READ", "CALL db.awaitIndexes(3600)");
      await claim.complete();
      return changes;
    } catch (error) {
      listeners.signal?.throwIfAborted();
      const passing =
        error instanceof GraphChanged ||
        neo4j.isRetryableError(error) ||
        /Terminated|TimedOut|LockClientStopped/.test(errorCode(error));
      if (!passing || attempt === RETRY_SECONDS.length) throw error;
      const cause = errorCode(error).split(".").at(-1) || errorMessage(error);
      listeners.onWarning?.(
        `The sync was interrupted (${cause}). Trying again in ${RETRY_SECONDS[attempt]} s.`,
      );
      await sleep(1000 * RETRY_SECONDS[attempt], undefined, { signal: listeners.signal });
    }
  }
}
