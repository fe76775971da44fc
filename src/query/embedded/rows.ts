import type { QueryResult } from "@ladybugdb/core";
import { BATCH_ROWS, type Query } from "../request.ts";
import type { Value } from "../values.ts";
import { hasRoundedIntegers, restoreIntegers } from "./exact-integers.ts";
import { toValue } from "./values.ts";

/** The columns to give, and the way to make the result again. `cypher` is missing where that would write. */
interface Origin {
  columns: string[];
  cypher: string | undefined;
  run(cypher: string): Promise<unknown>;
}

/** Hands a result on in batches, and says whether it had more rows than were wanted. */
export async function handOn(
  result: QueryResult,
  { columns, cypher, run }: Origin,
  { mostRows = Number.POSITIVE_INFINITY, withIds = false }: Pick<Query, "mostRows" | "withIds">,
  onRows: (rows: Value[][]) => void | Promise<void>,
): Promise<boolean> {
  const [found, foundTypes] = [result.getColumnNamesSync(), result.getColumnDataTypesSync()];
  const types = columns.map((column) => foundTypes[found.indexOf(column)]);
  const shapings = types.map((type) => ({ withIds, isDate: type.startsWith("DATE") }));
  let left = mostRows;
  const read = (most: number): Value[][] => {
    const rows: Value[][] = [];
    for (; rows.length < most && left > 0 && result.hasNext(); left--) {
      const row = result.getNextSync() ?? {};
      rows.push(columns.map((column, at) => toValue(row[column], shapings[at])));
    }
    return rows;
  };
  do {
    const rows = read(BATCH_ROWS);
    // Restoring repeats the query, so it is done once, for all the rows that are left.
    await onRows(
      hasRoundedIntegers(rows, types)
        ? await restoreIntegers([...rows, ...read(left)], types, cypher, run)
        : rows,
    );
  } while (left > 0 && result.hasNext());
  return result.hasNext();
}
