import { Connection, Database, type QueryResult } from "@ladybugdb/core";
import type { Value } from "../values.ts";
import { IN_MEMORY } from "./protocol.ts";
import { tableDefinitions } from "./schema.ts";

/** Address space, not memory. The default of 8 TiB is more than some systems will map. */
const MAX_DB_BYTES = 2 ** 38;

/** A graph `IN_MEMORY` has the model's tables, and no data. */
export async function withGraph<T>(
  file: string,
  readOnly: boolean,
  use: (connection: Connection) => Promise<T>,
): Promise<T> {
  const db = new Database(file, 0, true, readOnly && file !== IN_MEMORY, MAX_DB_BYTES);
  const connection = new Connection(db);
  await connection.init();
  try {
    if (file === IN_MEMORY)
      for (const statement of tableDefinitions()) await connection.query(statement);
    return await use(connection);
  } finally {
    await connection.close();
    await db.close();
  }
}

export async function run(
  connection: Connection,
  cypher: string,
  params: Record<string, Value> = {},
): Promise<QueryResult> {
  const statement = await connection.prepare(cypher);
  if (!statement.isSuccess()) throw new Error(statement.getErrorMessage());
  return (await connection.execute(statement, params)) as QueryResult;
}

/** The first value of the first row, if there is one. */
export async function firstValue(...call: Parameters<typeof run>): Promise<unknown> {
  const result = await run(...call);
  return result.hasNext() ? Object.values(result.getNextSync() ?? {})[0] : undefined;
}
