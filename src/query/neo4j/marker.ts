import { InputError } from "../../base/errors.ts";
import type { Stamp } from "../graph/source.ts";
import { type Connection, runOnce } from "./connection.ts";
import { lastTransaction } from "./last-transaction.ts";
import { latestSchema } from "./schema.ts";

/** The one `:HyperfolkSync` node, which says whose graph this is and how far it has come. */
export interface Marker extends Stamp {
  complete: boolean;
  /** The number of Cypher migrations that its writer had. */
  schema: number;
  /** Names the last sync. An imported graph has had none, and so has no indexes. */
  run?: string;
  /** The number of the database's transaction that ended the last sync, or 0 if that is not known. */
  transaction?: number;
  /** What that sync gave as the graph's size, as JSON. */
  size?: string;
}

export type GraphState = "absent" | "foreign" | "incomplete" | "behind" | "unindexed" | "current";

export async function readMarker(connection: Connection): Promise<Marker | undefined> {
  const [row] = await runOnce(connection, "READ", "MATCH (m:HyperfolkSync) RETURN properties(m)");
  return row?.[0] as Marker | undefined;
}

/** Whether the graph is this one, and nothing at all was written to the database since its sync. */
export async function isUntouched(
  connection: Connection,
  marker: Marker | undefined,
  stamp: Stamp,
): Promise<boolean> {
  if (!marker?.transaction || marker.schema !== latestSchema()) return false;
  if (graphState(marker, stamp) !== "current") return false;
  return marker.transaction === (await lastTransaction(connection));
}

export function graphState(marker: Marker | undefined, stamp: Stamp): GraphState {
  if (marker === undefined) return "absent";
  if (marker.storeId !== stamp.storeId) return "foreign";
  if (!marker.complete) return "incomplete";
  if (marker.fingerprint !== stamp.fingerprint) return "behind";
  return marker.run === undefined ? "unindexed" : "current";
}

/** What is wrong with a graph in each state, and the fix. */
export const STATE_PROBLEMS: Record<Exclude<GraphState, "current">, string> = {
  absent: 'Neo4j has no graph of this store yet. Load it with "hyperfolk sync STORE".',
  foreign:
    'Neo4j holds the graph of another store. Overwrite that with "hyperfolk sync STORE --replace".',
  incomplete:
    'The graph in Neo4j is incomplete: a sync is running, or was interrupted. "hyperfolk sync STORE" finishes it.',
  behind: 'The graph in Neo4j is behind the store. Update it with "hyperfolk sync STORE".',
  unindexed:
    'The graph in Neo4j was imported and has no indexes yet, so queries are slow. "hyperfolk sync STORE" adds them.',
};

export function checkMayWrite(marker: Marker | undefined, stamp: Stamp, replace: boolean): void {
  if (marker && marker.schema > latestSchema()) {
    throw new InputError(
      "The graph in Neo4j was written by a newer hyperfolk. Upgrade hyperfolk to sync it.",
    );
  }
  if (graphState(marker, stamp) === "foreign" && !replace)
    throw new InputError(STATE_PROBLEMS.foreign);
}
