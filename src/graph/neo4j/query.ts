import neo4j from "neo4j-driver";
import { untilAborted } from "../../breathe.ts";
import { withDeadline } from "../../deadline.ts";
import { errorCode, errorMessage } from "../../errors.ts";
import type { Listeners } from "../../progress.ts";
import { badQuery, needsWrite, timedOut } from "../failures.ts";
import { OWNED } from "../model.ts";
import type { Stamp } from "../source.ts";
import { type Answer, exactInteger, mapValues, type Query, type Value } from "../values.ts";
import { type Connection, withNeo4j } from "./connection.ts";
import { graphState, readMarker, STATE_PROBLEMS } from "./marker.ts";
import type { Neo4jSettings } from "./settings.ts";

/** The server looks for overdue transactions only now and then. After this, the client gives up. */
const GRACE_SECONDS = 3;

/** Runs the query, with a warning if the graph is not the store's present one. */
export function queryNeo4j(
  server: Neo4jSettings,
  stamp: Stamp,
  query: Query,
  listeners: Listeners,
): Promise<Answer> {
  return withNeo4j(
    server,
    { useBigInt: true },
    async (connection) => {
      const state = graphState(await readMarker(connection), stamp);
      if (state !== "current") listeners.onWarning?.(STATE_PROBLEMS[state]);
      return answer(connection, query, listeners);
    },
    listeners,
  );
}

async function answer(
  connection: Connection,
  { cypher, params, write, timeout }: Query,
  listeners: Listeners,
): Promise<Answer> {
  // The server itself refuses writes in a READ session.
  const result = connection
    .session(write ? "WRITE" : "READ")
    .run(cypher, mapValues(params, toParameter), { timeout: Math.ceil(1000 * timeout) });
  try {
    const { records } = await withDeadline(
      timeout + GRACE_SECONDS,
      timedOut(timeout),
      untilAborted(Promise.resolve(result), listeners),
    );
    return {
      columns: await result.keys(),
      rows: records.map((record) => [...record.values()].map(toValue)),
    };
  } catch (error) {
    const code = errorCode(error);
    if (code.includes("TransactionTimedOut")) throw timedOut(timeout);
    if (code.endsWith("Statement.AccessMode")) throw needsWrite();
    if (/ClientError\.(Statement|Procedure|Schema)/.test(code))
      throw badQuery("Neo4j", errorMessage(error));
    throw error;
  }
}

/** The driver would send every number as a float, which LIMIT refuses. */
function toParameter(value: Value): Value {
  if (typeof value === "number") return Number.isSafeInteger(value) ? BigInt(value) : value;
  if (value === null || typeof value !== "object") return value;
  return Array.isArray(value) ? value.map(toParameter) : mapValues(value, toParameter);
}

function toValue(value: unknown): Value {
  if (typeof value === "bigint") return exactInteger(value);
  if (value === null || typeof value !== "object") return value as Value;
  if (Array.isArray(value)) return value.map(toValue);
  if (neo4j.isNode(value)) {
    const labels = value.labels.filter(
      (label) => !value.labels.includes(label.replace(OWNED, "")) || !label.startsWith(OWNED),
    );
    return { labels, properties: toValue(value.properties) };
  }
  if (neo4j.isRelationship(value))
    return { type: value.type, properties: toValue(value.properties) };
  if (neo4j.isPath(value)) {
    return {
      nodes: [value.start, ...value.segments.map(({ end }) => end)].map(toValue),
      relationships: value.segments.map(({ relationship }) => toValue(relationship)),
    };
  }
  if (Object.getPrototypeOf(value) === Object.prototype)
    return mapValues(value as Record<string, unknown>, toValue);
  if (ArrayBuffer.isView(value)) return Array.from(value as Int8Array);
  // A time in UTC is spelled as everywhere else in hyperfolk, with milliseconds.
  return String(value).replace(
    /(:\d\d)(?:\.(\d{3})0*)?Z(\[UTC\])?$/,
    (_, seconds, ms = "000") => `${seconds}.${ms}Z`,
  );
}
