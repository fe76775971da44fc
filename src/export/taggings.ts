import { KINDS } from "../hypergraph/kinds.ts";
import type { TaggingRow } from "../store/rows.ts";
import { csvLine } from "../text/csv.ts";
import type { ExportFormat } from "./formats.ts";

export function* taggingLines(
  rows: Iterable<TaggingRow>,
  format: ExportFormat,
  withNames: boolean,
): Generator<string> {
  const fields = [...KINDS, "time", ...(withNames ? KINDS.map((kind) => `${kind}Name`) : [])];
  if (format === "csv") yield csvLine(fields);
  for (const row of rows) {
    const cells = row.slice(0, fields.length);
    cells[3] = row[3] === null ? null : new Date(row[3]).toISOString();
    yield format === "csv"
      ? csvLine(cells)
      : `${JSON.stringify(Object.fromEntries(fields.map((field, i) => [field, cells[i]])))}\n`;
  }
}
