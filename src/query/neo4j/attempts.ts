import { setTimeout as sleep } from "node:timers/promises";
import neo4j from "neo4j-driver";
import { errorCode, errorMessage } from "../../base/errors.ts";
import type { Listeners } from "../../base/progress.ts";
import { counted } from "../../base/text/wording.ts";
import type { Stamp } from "../graph/source.ts";
import { Batching } from "./batching.ts";
import { type Changes, noChanges } from "./changes.ts";
import { Claim } from "./claim.ts";
import { type Connection, runOnce } from "./connection.ts";
import { GraphChanged, type Writing } from "./part-writer.ts";
import { schemaStatements } from "./schema.ts";

/** The pauses before each new attempt: together, long enough for a server to restart. */
const RETRY_SECONDS = [1, 2, 4, 8, 16];

/**
 * Claims the graph and has `work` change it. After a passing failure the work begins again, and does
 * not repeat the batch: that may have been committed although its answer was lost.
 */
export async function changeGraph(
  connection: Connection,
  stamp: Stamp,
  replace: boolean,
  listeners: Listeners,
  work: (writing: Writing) => Promise<void>,
): Promise<Changes> {
  const changes = noChanges();
  let detached = 0;
  const writing: Writing = {
    claim: new Claim(connection, stamp),
    batching: new Batching(),
    onWritten({ group }, change, count) {
      changes[group][change] += count;
    },
    onDetached(count) {
      detached += count;
    },
  };
  for (const pauses = [...RETRY_SECONDS]; ; ) {
    try {
      for (const statement of schemaStatements().before)
        await runOnce(connection, "WRITE", statement);
      await writing.claim.take(replace);
      await work(writing);
      break;
    } catch (error) {
      listeners.signal?.throwIfAborted();
      if (writing.batching.shrinkAfter(error)) {
        listeners.onWarning?.("Neo4j ran short of memory, so the sync goes on in smaller batches.");
        continue;
      }
      const seconds = pauses.shift();
      if (!isPassing(error) || seconds === undefined) throw error;
      const cause = errorCode(error).split(".").at(-1) || errorMessage(error);
      listeners.onWarning?.(`The sync was interrupted (${cause}). Trying again in ${seconds} s.`);
      await sleep(1000 * seconds, undefined, { signal: listeners.signal });
    }
  }
  if (detached > 0) {
    listeners.onWarning?.(
      `${counted(detached, "relationship")} of your own went with the nodes that were deleted.`,
    );
  }
  return changes;
}

function isPassing(error: unknown): boolean {
  return (
    error instanceof GraphChanged ||
    neo4j.isRetryableError(error) ||
    /Terminated|TimedOut|LockClientStopped/.test(errorCode(error))
  );
}
