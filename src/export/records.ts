import { type Cell, csvLine } from "../base/files/csv.ts";
import type { RecordFormat } from "./formats.ts";

/** CSV with a header, or JSON Lines. */
export function* recordLines(
  fields: readonly string[],
  records: Iterable<Cell[]>,
  format: RecordFormat,
): Generator<string> {
  if (format === "csv") yield csvLine(fields);
  for (const cells of records) {
    yield format === "csv"
      ? csvLine(cells)
      : `${JSON.stringify(Object.fromEntries(fields.map((field, i) => [field, cells[i]])))}\n`;
  }
}
