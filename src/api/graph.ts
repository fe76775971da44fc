// The functions that work on the property graph, in Neo4j or embedded.

import type { StoreOptions } from "../options/common.ts";
import { STORE } from "../options/common.ts";
import type { Neo4jImport } from "../query/export-for-neo4j.ts";
import { exportNeo4jImport as exportNeo4jImportRun } from "../query/export-for-neo4j.ts";
import type { QueryOptions } from "../query/options.ts";
import { QUERY, SYNC } from "../query/options.ts";
import type { QueryResult } from "../query/query.ts";
import { query as queryRun } from "../query/query.ts";
import type { SyncOptions, SyncSummary } from "../query/sync.ts";
import { sync as syncRun } from "../query/sync.ts";
import { guard } from "./guard.ts";

/**
 * Makes Neo4j, or the embedded graph, hold the store's graph. The store keeps the settings of the
 * RELATED relationships for later calls.
 *
 * @example
 * // Needs Neo4j, at NEO4J_URI.
 * const { target, changes } = await sync("tags.db", { related: ["tag:resource"], topK: 5 });
 * console.log(target, changes);
 */
export function sync(store: string, options?: SyncOptions): Promise<SyncSummary> {
  return guard("sync", SYNC, options, (guarded) => syncRun(store, guarded));
}

/**
 * Runs Cypher, or a named query, on Neo4j if that is set, and otherwise on the embedded graph.
 *
 * @example
 * await ingest("new.db", [["ann", "song-1", "rock"], ["bob", "song-2", "rock"]]);
 * const cypher = "MATCH (t:Tag {name: $name}) RETURN t.degree AS uses";
 * const { rows } = await query("new.db", cypher, { params: { name: "rock" }, embedded: true });
 * console.log(rows); // → [ { uses: 2 } ]
 */
export function query(store: string, text: string, options?: QueryOptions): Promise<QueryResult> {
  return guard("query", QUERY, options, (guarded) => queryRun(store, text, guarded));
}

/**
 * Writes the graph into the folder `out` as files for `neo4j-admin`, and gives the command to run there.
 *
 * @example
 * const { command } = await exportNeo4jImport("tags.db", "import");
 * console.log(command);
 */
export function exportNeo4jImport(
  store: string,
  out: string,
  options?: StoreOptions,
): Promise<Neo4jImport> {
  return guard("exportNeo4jImport", STORE, options, (guarded) =>
    exportNeo4jImportRun(store, out, guarded),
  );
}
