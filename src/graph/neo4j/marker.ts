import { randomUUID } from "node:crypto";
import type { Transaction } from "neo4j-driver";
import { HyperfolkError, InputError } from "../../errors.ts";
import type { Stamp } from "../content.ts";
import { type Connection, runOnce } from "./connection.ts";
import { latestSchema } from "./schema.ts";

/** The one `:HyperfolkSync` node, which says whose graph this is and how far it has come. */
export interface Marker extends Stamp {
  complete: boolean;
  /** The number of Cypher migrations that its writer had. */
  schema: number;
}

export type GraphState = "absent" | "foreign" | "incomplete" | "behind" | "current";

export async function readMarker(connection: Connection): Promise<Marker | undefined> {
  const [row] = await runOnce(connection, "READ", "MATCH (m:HyperfolkSync) RETURN properties(m)");
  return row?.[0] as Marker | undefined;
}

export function graphState(marker: Marker | undefined, stamp: Stamp): GraphState {
  if (marker === undefined) return "absent";
  if (marker.storeId !== stamp.storeId) return "foreign";
  if (!marker.complete) return "incomplete";
  return marker.fingerprint === stamp.fingerprint ? "current" : "behind";
}

/** What is wrong with a graph in each state, and the fix. */
export const STATE_PROBLEMS: Record<Exclude<GraphState, "current">, string> = {
  absent: 'Neo4j has no graph of this store yet. Load it with "hyperfolk sync STORE".',
  foreign:
    'Neo4j holds the graph of another store. Overwrite that with "hyperfolk sync STORE --replace".',
  incomplete:
    'The graph in Neo4j is incomplete: a sync is running, or was interrupted. "hyperfolk sync STORE" finishes it.',
  behind: 'The graph in Neo4j is behind the store. Update it with "hyperfolk sync STORE".',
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

/**
 * The right to write the graph. Each transaction first locks the marker and checks that the claim
 * still holds. So writes never interleave, and a later sync, which takes the claim over, also waits
 * for the last transaction of one that was killed.
 */
export class Claim {
  readonly #connection: Connection;
  readonly #stamp: Stamp;
  readonly #run = randomUUID();

  constructor(connection: Connection, stamp: Stamp) {
    this.#connection = connection;
    this.#stamp = stamp;
  }

  /** Marks the graph as incomplete. */
  take(replace: boolean): Promise<void> {
    return this.#transaction(async (tx) => {
      const { records } = await tx.run(
        `MERGE (m:HyperfolkSync {id: 1}) ON CREATE SET m.storeId = $storeId
         SET m.writes = coalesce(m.writes, 0) + 1 RETURN properties(m)`,
        this.#stamp,
      );
      checkMayWrite(records[0].get(0), this.#stamp, replace);
      await tx.run(
        `MATCH (m:HyperfolkSync) SET m.run = $run, m.complete = false, m.storeId = $storeId,
           m.fingerprint = $fingerprint, m.schema = toInteger($schema)`,
        { ...this.#stamp, run: this.#run, schema: latestSchema() },
      );
    });
  }

  /** Runs one statement under the claim, and gives the first value that it returns. */
  write(cypher: string, params: object = {}): Promise<unknown> {
    return this.#transaction(async (tx) => {
      // Both are sent at once. The statement runs in vain if the claim is lost, and is rolled back.
      const [held, result] = await Promise.all([
        tx.run("MATCH (m:HyperfolkSync) SET m.writes = m.writes + 1 RETURN m.run"),
        tx.run(cypher, params),
      ]);
      if (held.records[0]?.get(0) === this.#run) return result.records[0]?.get(0);
      throw new HyperfolkError(
        "Another sync has taken this graph over, so this one stopped. Let that one finish.",
      );
    });
  }

  async complete(): Promise<void> {
    await this.write("MATCH (m:HyperfolkSync) SET m.complete = true");
  }

  async #transaction<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    const session = this.#connection.session("WRITE");
    try {
      const tx = await session.beginTransaction();
      const result = await work(tx);
      await tx.commit();
      return result;
    } finally {
      // This rolls back what was not committed. Its own failure must not hide the cause.
      await session.close().catch(() => {});
    }
  }
}
