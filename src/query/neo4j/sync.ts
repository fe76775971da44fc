import { forEachBreathing } from "../../base/cancellation.ts";
import { InputError } from "../../base/errors.ts";
import type { Listeners } from "../../base/progress.ts";
import { counted, quoted } from "../../base/text/wording.ts";
import { KINDS } from "../../hypergraph/kinds.ts";
import { LABELS, OWNED } from "../graph/model.ts";
import type { GraphSource, Stamp } from "../graph/source.ts";
import { changeGraph } from "./attempts.ts";
import type { Changes } from "./changes.ts";
import { type Connection, runOnce, withNeo4j } from "./connection.ts";
import { checkMayWrite, type GraphState, graphState, isUntouched, readMarker } from "./marker.ts";
import { PartWriter } from "./part-writer.ts";
import { reconcile, type WantedGraph } from "./reconcile.ts";
import { awaitIndexes, dropFailedIndexes, dropSchema, schemaStatements } from "./schema.ts";
import { type Neo4jSettings, requireNeo4j } from "./settings.ts";
import { type Id, relatedSort, TAGGING_SORT, vertexSort } from "./sorts.ts";

/** A little under the most that a Neo4j index takes. */
const LONGEST_TEXT_BYTES = 8000;

/** A removal reads this many ids at a time. */
const IDS_AT_ONCE = 200_000;

const INTEGERS = { disableLosslessIntegers: true };

/**
 * Fails at once where a sync would, before time is spent on computing the graph. If there is nothing
 * to send or to mend, it gives the `size` that the last sync left.
 */
export function checkServer(
  server: Neo4jSettings,
  stamp: Stamp,
  replace: boolean,
  listeners: Listeners,
): Promise<string | undefined> {
  const check = async (connection: Connection): Promise<string | undefined> => {
    const marker = await readMarker(connection);
    checkMayWrite(marker, stamp, replace);
    if (replace || !(await isUntouched(connection, marker, stamp))) return undefined;
    await warnOfStrays(connection, listeners);
    return marker?.size;
  };
  return withNeo4j(server, INTEGERS, check, listeners);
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
  graph: WantedGraph & { size(): Promise<string> },
  replace: boolean,
  listeners: Listeners,
): Promise<Changes> {
  await checkIndexable(graph.nodes, listeners);
  const send = (connection: Connection): Promise<Changes> =>
    changeGraph(connection, graph.nodes.stamp, replace, listeners, async (writing) => {
      await reconcile(connection, writing, graph, listeners);
      await dropFailedIndexes(connection);
      const { after } = schemaStatements();
      for (const [done, statement] of after.entries()) {
        listeners.onProgress?.({ stage: "Indexing", done, total: after.length });
        await runOnce(connection, "WRITE", statement);
      }
      await awaitIndexes(connection);
      await writing.claim.complete(await graph.size());
      await warnOfStrays(connection, listeners);
    });
  return withNeo4j(server, INTEGERS, send, listeners);
}

/** Takes hyperfolk's graph, indexes and constraints off the server. It can be repeated after a failure. */
export function removeFromNeo4j(
  server: Neo4jSettings,
  stamp: Stamp,
  replace: boolean,
  listeners: Listeners,
): Promise<Changes> {
  const sorts = [...KINDS.map(relatedSort), TAGGING_SORT, ...KINDS.map(vertexSort)];
  const remove = async (connection: Connection): Promise<Changes> => {
    const changes = await changeGraph(connection, stamp, replace, listeners, async (writing) => {
      for (const [done, sort] of sorts.entries()) {
        listeners.onProgress?.({ stage: "Removing", done, total: sorts.length });
        const next = `${sort.all} RETURN ${sort.id} LIMIT ${IDS_AT_ONCE}`;
        for (let found = IDS_AT_ONCE; found === IDS_AT_ONCE; ) {
          const ids = (await runOnce(connection, "READ", next)).flat() as Id[];
          await new PartWriter(writing, 0).remove(sort, ids);
          found = ids.length;
        }
      }
      await writing.claim.giveUp();
    });
    await dropSchema(connection);
    return changes;
  };
  return withNeo4j(server, INTEGERS, remove, listeners);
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

/** A node that has lost hyperfolk's own label is no longer its to change, so it can only be pointed out. */
async function warnOfStrays(connection: Connection, { onWarning }: Listeners): Promise<void> {
  for (const label of [...Object.values(LABELS), "Tagging"]) {
    const count = async (match: string): Promise<number> =>
      Number(await runOnce(connection, "READ", `${match} RETURN count(n)`));
    // These two counts take no time, unlike the search.
    if ((await count(`MATCH (n:${label})`)) === (await count(`MATCH (n:${OWNED}${label})`)))
      continue;
    const mark = label === "Tagging" ? "keptAfterPruning" : "prunedDegree";
    const strays = `MATCH (n:${label}&!${OWNED}${label}) WHERE n.${mark} IS NOT NULL`;
    const found = await count(strays);
    if (found === 0) continue;
    onWarning?.(
      `Neo4j has ${counted(found, `:${label} node`)} with hyperfolk's properties, but without the label :${OWNED}${label}. Such nodes count as yours and stay, so queries may find them twice. This deletes them: ${strays} DETACH DELETE n`,
    );
  }
}
