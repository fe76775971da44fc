import { randomUUID } from "node:crypto";
import type { Transaction } from "neo4j-driver";
import { errorCode, HyperfolkError } from "../../base/errors.ts";
import type { Stamp } from "../graph/source.ts";
import type { Connection } from "./connection.ts";
import { lastTransaction } from "./last-transaction.ts";
import { checkMayWrite, type Marker } from "./marker.ts";
import { latestSchema } from "./schema.ts";

/** The transactions that one sync has under way at a time: at most two for each kind of vertex. */
export const LANES = [0, 1, 2, 3, 4, 5];

const DEADLOCK_ATTEMPTS = 10;

/** A sync that freezes in a transaction holds its locks, and so the next sync, for no longer than this. */
const TRANSACTION_MS = 120_000;

function takenOver(): HyperfolkError {
  return new HyperfolkError(
    "Another sync has taken this graph over, so this one stopped. Let that one finish.",
  );
}

/**
 * The right to write the graph. While it lasts there is a node for each lane, which every transaction
 * locks and checks. So a later sync, which takes those nodes over, waits for the last transactions of
 * an earlier or a killed one, and that one can commit nothing more.
 */
export class Claim {
  readonly #connection: Connection;
  readonly #stamp: Stamp;
  readonly #run = randomUUID();
  #taken = false;

  constructor(connection: Connection, stamp: Stamp) {
    this.#connection = connection;
    this.#stamp = stamp;
  }

  /** Marks the graph as incomplete. Called again, it waits for writes whose fate is unknown. */
  async take(replace: boolean): Promise<void> {
    await this.#transaction(async (tx) => {
      const marker = await this.#lockMarker(tx);
      checkMayWrite(marker, this.#stamp, replace);
      await tx.run(
        `MATCH (m:HyperfolkSync) SET m.run = $run, m.complete = false, m.storeId = $storeId,
           m.fingerprint = $fingerprint, m.schema = toInteger($schema), m.transaction = 0, m.size = ''
         WITH m UNWIND $lanes AS lane MERGE (l:HyperfolkLane {lane: lane}) SET l.run = $run, l.writes = 0`,
        { ...this.#stamp, run: this.#run, schema: latestSchema(), lanes: LANES },
      );
    });
    this.#taken = true;
  }

  /** Runs one statement under the claim, and gives the first value that it returns. */
  write(lane: number, cypher: string, params: object): Promise<unknown> {
    return this.#transaction(async (tx) => {
      const lock = "MATCH (l:HyperfolkLane {lane: $lane}) SET l.writes = l.writes + 1 RETURN l.run";
      // Both are sent at once, to spare the server a wait. Without the claim they are rolled back.
      const [holder, result] = [tx.run(lock, { lane }), tx.run(cypher, params)];
      if ((await holder).records[0]?.get(0) !== this.#run) throw takenOver();
      return (await result).records[0]?.get(0);
    });
  }

  /** The marker notes this transaction's number. If another comes between, that is simply not the last. */
  async complete(size: string): Promise<void> {
    const before = await lastTransaction(this.#connection);
    return this.#transaction(async (tx) => {
      await this.#lockMarker(tx);
      await tx.run(
        `MATCH (m:HyperfolkSync) SET m.complete = true, m.transaction = toInteger($transaction), m.size = $size
         WITH m MATCH (l:HyperfolkLane) DELETE l`,
        { transaction: before === undefined ? 0 : before + 1, size },
      );
    });
  }

  /** Leaves no trace of a graph. */
  giveUp(): Promise<void> {
    return this.#transaction(async (tx) => {
      await this.#lockMarker(tx);
      await tx.run("MATCH (n:HyperfolkSync|HyperfolkLane) DETACH DELETE n");
    });
  }

  async #lockMarker(tx: Transaction): Promise<Marker> {
    const { records } = await tx.run(
      `MERGE (m:HyperfolkSync {id: 1}) ON CREATE SET m.storeId = $storeId
       SET m.writes = coalesce(m.writes, 0) + 1 RETURN properties(m)`,
      this.#stamp,
    );
    const marker = records[0].get(0);
    if (this.#taken && marker.run !== this.#run) throw takenOver();
    return marker;
  }

  /** The loser of a deadlock is rolled back for certain, so it alone can simply be repeated. */
  async #transaction<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      const session = this.#connection.session("WRITE");
      try {
        const tx = session.beginTransaction({ timeout: TRANSACTION_MS });
        const result = await work(tx);
        await tx.commit();
        return result;
      } catch (error) {
        if (!errorCode(error).endsWith("DeadlockDetected") || attempt === DEADLOCK_ATTEMPTS)
          throw error;
      } finally {
        // This rolls back what was not committed. Its own failure must not hide the cause.
        await session.close().catch(() => {});
      }
    }
  }
}
