// The process in which Ladybug runs, so that it can be killed and its crashes stay its own.
import { Connection, Database, type QueryResult } from "@ladybugdb/core";
import { errorMessage } from "../../errors.ts";
import type { Query } from "../values.ts";
import { restoreIntegers } from "./exact-integers.ts";
import type { Reply, Request } from "./protocol.ts";
import { toValue } from "./values.ts";

/** Address space, not memory. The default of 8 TiB is more than some systems will map. */
const MAX_DB_BYTES = 2 ** 38;

/** Ladybug counts these as reads, although they write files. */
const WRITES_FILES = /^(?:\s|\/\/.*\n|\/\*[\s\S]*?\*\/|PROFILE\b)*(?:COPY|EXPORT)\b/i;

async function answer(
  connection: Connection,
  { cypher, params, write, timeout }: Query,
): Promise<Reply> {
  connection.setQueryTimeout(Math.ceil(1000 * timeout));
  const run = async (text: string): Promise<QueryResult> => {
    const statement = await connection.prepare(text);
    if (!statement.isSuccess()) throw new Error(statement.getErrorMessage());
    return (await connection.execute(statement, params)) as QueryResult;
  };
  const statement = await connection.prepare(cypher);
  const writes = WRITES_FILES.test(cypher) || (statement.isSuccess() && !statement.isReadOnly());
  if (writes && !write) return { failure: "write", message: "" };

  const result = await run(cypher);
  const columns = result.getColumnNamesSync();
  if (new Set(columns).size < columns.length) throw new Error("Two columns have the same name.");
  const rows = result.getAllSync().map((row) => columns.map((column) => toValue(row[column])));
  const types = result.getColumnDataTypesSync();
  const exact = await restoreIntegers(rows, types, writes ? undefined : cypher, run);
  if (write) {
    // Otherwise it happens whenever the last result is collected, which may be as this process is killed.
    await connection.query("CHECKPOINT");
  }
  return { answer: { columns, rows: exact } };
}

async function serve(request: Request): Promise<Reply> {
  const readOnly = "query" in request && !request.query.write;
  const db = new Database(request.file, 0, true, readOnly, MAX_DB_BYTES);
  const connection = new Connection(db);
  try {
    await connection.init();
  } catch (error) {
    return { failure: "open", message: errorMessage(error) };
  }
  try {
    if ("query" in request) return await answer(connection, request.query);
    for (const statement of request.build) await connection.query(statement);
    return { answer: { columns: [], rows: [] } };
  } catch (error) {
    const message = errorMessage(error);
    if (/^Interrupted/.test(message)) return { failure: "timeout", message };
    return { failure: /in a read-only database/.test(message) ? "write" : "query", message };
  } finally {
    await connection.close();
    await db.close();
  }
}

// Killed, not exited: an exit would wait for Ladybug's threads.
process.once("disconnect", () => process.kill(process.pid, "SIGKILL"));
process.once("message", async (request: Request) => process.send?.(await serve(request)));
