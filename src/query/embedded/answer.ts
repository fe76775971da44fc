import type { Connection } from "@ladybugdb/core";
import { errorMessage } from "../../base/errors.ts";
import type { Outcome, RowListeners } from "../request.ts";
import { firstValue, run, withGraph } from "./connection.ts";
import { countersOf, sizeOf } from "./counters.ts";
import {
  ADDED_NAME,
  IN_MEMORY,
  type PreparedQuery,
  type TextDoubt,
  type Translation,
} from "./protocol.ts";
import { handOn } from "./rows.ts";

export class WriteRefused extends Error {}

/** Ladybug counts these as reads, although they write files. */
const WRITES_FILES = /^(?:\s|\/\/.*\n|\/\*[\s\S]*?\*\/|PROFILE\b)*(?:COPY|EXPORT)\b/i;

/** Errors from before anything has been run. */
const NOT_UNDERSTOOD = /^((Parser|Binder|Catalog) exception|Hint join)/;

/** Runs the first translation that Ladybug understands. After a trial, `result` is null. */
async function runFirst(connection: Connection, query: PreparedQuery) {
  let failure: unknown;
  for (const translation of query.translations) {
    const { cypher, params, onOneThread } = translation;
    try {
      const statement = await connection.prepare(cypher);
      const writes =
        WRITES_FILES.test(cypher) || (statement.isSuccess() && !statement.isReadOnly());
      if (writes && !query.write) throw new WriteRefused();
      if (!statement.isSuccess()) throw new Error(statement.getErrorMessage());
      if (onOneThread) connection.setMaxNumThreadForExec(1);
      const result = query.isTrial ? null : await run(connection, cypher, params);
      return { translation, writes, result };
    } catch (error) {
      if (!NOT_UNDERSTOOD.test(errorMessage(error))) throw error;
      // A message quotes its query, so that of the written one is clearest. But its mistake may be
      // only that it is in Neo4j's Cypher, and then the mistake in the translation is the real one.
      const isUnchanged = query.translations.at(-2)?.cypher.startsWith(query.cypher.trim()) ?? true;
      if (cypher !== query.cypher || isUnchanged || failure === undefined) failure = error;
    }
  }
  throw failure;
}

export async function answer(
  connection: Connection,
  query: PreparedQuery,
  listeners: RowListeners,
): Promise<Outcome> {
  connection.setQueryTimeout(Math.ceil(1000 * query.timeout));
  const sizeBefore = query.write && !query.isTrial ? await sizeOf(connection) : undefined;
  const { translation, writes, result } = await runFirst(connection, query);
  const { cypher, params } = translation;
  if (result === null) return { isCut: false };

  for (const doubt of new Set(translation.doubts)) listeners.onWarning?.(doubt);
  for (const doubt of translation.textDoubts)
    if (await holds(connection, doubt)) listeners.onWarning?.(doubt.message);
  const found = result.getColumnNamesSync();
  const columns = found.filter((name) => !name.startsWith(ADDED_NAME));
  if (new Set(columns).size < columns.length) throw new Error("Two columns have the same name.");
  const isPlan = String(found) === "explain result";
  const plan = isPlan ? String(result.getNextSync()?.[found[0]]).trimEnd() : undefined;
  if (isPlan) result.resetIterator();
  const names = isPlan ? columns : await namesAsWritten(query, translation, columns);
  const isCut = await handOn(
    result,
    { columns, cypher: writes ? undefined : cypher, run: (text) => run(connection, text, params) },
    query,
    (rows) => listeners.onRows(names, rows),
  );
  if (sizeBefore === undefined) return { isCut, plan };
  const counters = countersOf(sizeBefore, await sizeOf(connection));
  // Otherwise it happens whenever the last result is collected, which may be as this process is killed.
  await connection.query("CHECKPOINT");
  return { isCut, plan, counters };
}

async function holds(connection: Connection, { isCertain, letters }: TextDoubt): Promise<boolean> {
  const search =
    "MATCH (n:User|Resource|Tag) WHERE regexp_matches(concat(n.key, n.name), $letters) RETURN 1 LIMIT 1";
  return isCertain || (await firstValue(connection, search, { letters })) !== undefined;
}

/**
 * Ladybug names a column with no alias after its expression, so rewriting would rename it. The written
 * query gives the right names if it is run on no rows. If it cannot run, its own text is the name.
 */
async function namesAsWritten(
  { cypher, timeout }: PreparedQuery,
  { rewritten, params }: Translation,
  columns: string[],
): Promise<string[]> {
  if (rewritten.every((text) => text === null)) return columns;
  const names = await withGraph(IN_MEMORY, false, async (empty) => {
    empty.setQueryTimeout(Math.ceil(1000 * timeout));
    const result = await run(empty, `UNWIND [] AS ${ADDED_NAME} ${cypher}`, params);
    return result.getColumnNamesSync().filter((name) => name !== ADDED_NAME);
  }).catch(() => []);
  if (names.length === columns.length) return names;
  return columns.map((name, at) => rewritten[at - columns.length + rewritten.length] ?? name);
}
