import type { ResultSummary } from "neo4j-driver";
import { untilAborted } from "../../base/cancellation.ts";
import { errorCode, errorMessage } from "../../base/errors.ts";
import { badQuery, needsWrite, timedOut } from "../failures.ts";
import { didYouMean, PROPERTY_TYPES } from "../graph/model.ts";
import type { Stamp } from "../graph/source.ts";
import { BATCH_ROWS, type Outcome, type Query, type RowListeners } from "../request.ts";
import { Allowance } from "../time-allowance.ts";
import { mapValues, type Value } from "../values.ts";
import { type Connection, withNeo4j } from "./connection.ts";
import { graphState, readMarker, STATE_PROBLEMS } from "./marker.ts";
import type { Neo4jSettings } from "./settings.ts";
import { toParameter, toValue } from "./values.ts";

/** The server looks for overdue transactions only now and then. After this, the client gives up. */
const GRACE_SECONDS = 3;

/** Runs the query, with a warning if the graph is not the store's present one. */
export function queryNeo4j(
  server: Neo4jSettings,
  stamp: Stamp,
  query: Query,
  listeners: RowListeners,
): Promise<Outcome> {
  return withNeo4j(
    server,
    { useBigInt: true },
    async (connection) => {
      const state = graphState(await readMarker(connection), stamp);
      if (state !== "current") listeners.onWarning?.(STATE_PROBLEMS[state]);
      return answerOn(connection, query, listeners);
    },
    listeners,
  );
}

/** The connection must give integers as bigints. */
export async function answerOn(
  connection: Connection,
  query: Query,
  listeners: RowListeners,
): Promise<Outcome> {
  const { timeout, isPaced } = query;
  const overdue = new AbortController();
  const seconds = timeout + (isPaced ? 0 : GRACE_SECONDS);
  const allowance = new Allowance(seconds, () => overdue.abort(timedOut(timeout)));
  const onRows: RowListeners["onRows"] = (...batch) =>
    allowance.pausedFor(() => listeners.onRows(...batch));
  try {
    const answered = untilAborted(stream(connection, query, { ...listeners, onRows }), listeners);
    return await untilAborted(answered, overdue);
  } catch (error) {
    const code = errorCode(error);
    if (code.includes("TransactionTimedOut")) throw timedOut(timeout);
    if (code.endsWith("Statement.AccessMode")) throw needsWrite();
    if (/ClientError\.(Statement|Procedure|Schema)/.test(code))
      throw badQuery("Neo4j", errorMessage(error));
    throw error;
  } finally {
    allowance.stop();
  }
}

async function stream(
  connection: Connection,
  { cypher, params, write, timeout, isPaced, mostRows, withIds = false }: Query,
  { onRows, onWarning }: RowListeners,
): Promise<Outcome> {
  // The server itself refuses writes in a READ session.
  const result = connection
    .session(write ? "WRITE" : "READ", true)
    .run(
      cypher,
      mapValues(params, toParameter),
      isPaced ? {} : { timeout: Math.ceil(1000 * timeout) },
    );
  let columns: string[] | undefined;
  let [rows, count, isCut]: [Value[][], number, boolean] = [[], 0, false];
  for await (const record of result) {
    columns ??= record.keys.map(String);
    isCut = count++ === mostRows;
    // Leaving has the server drop the other rows. It still finishes a query that writes.
    if (isCut) break;
    rows.push([...record.values()].map((value) => toValue(value, withIds)));
    if (rows.length < BATCH_ROWS) continue;
    await onRows(columns, rows);
    rows = [];
  }
  const summary = await result.summary();
  for (const warning of warningsOf(summary)) onWarning?.(warning);
  await onRows(columns ?? (await result.keys()), rows);

  const plan = (summary.profile || summary.plan || undefined)?.arguments["string-representation"];
  const changes = Object.entries(summary.counters.updates()).filter(([, amount]) => amount > 0);
  return { isCut, plan: plan?.trimEnd(), ...(write && { counters: Object.fromEntries(changes) }) };
}

function warningsOf({ notifications }: ResultSummary): Set<string> {
  const warnings = notifications.flatMap(({ code, description }) => {
    const [, what, name] =
      /missing (label|relationship type|property)(?: name)? is: (.*)\)$/s.exec(description) ?? [];
    if (!code.includes("Unknown") || name === undefined) return `Neo4j: ${description}`;
    // The server does not know a part of the model that is nowhere in use, such as the times of undated data.
    const isOfModel = what === "property" ? PROPERTY_TYPES.has(name) : name === "RELATED";
    return isOfModel ? [] : `The graph has no ${what} ${name}. ${didYouMean(name)}`;
  });
  return new Set(warnings);
}
