import type { Cell } from "../base/files/csv.ts";
import { KINDS } from "../hypergraph/kinds.ts";
import type { TaggingRow } from "../store/rows.ts";
import type { ExportFormat } from "./formats.ts";
import { hifLines } from "./hif.ts";
import { recordLines } from "./records.ts";

/** `rows` may be called more than once, and must give the same each time. */
export function taggingLines(
  rows: () => Iterable<TaggingRow>,
  format: ExportFormat,
  withNames: boolean,
): Iterable<string> {
  if (format === "hif") return hifLines(rows);
  const fields = [...KINDS, "time", ...(withNames ? KINDS.map((kind) => `${kind}Name`) : [])];
  function* records(): Generator<Cell[]> {
    for (const row of rows()) {
      const cells = row.slice(0, fields.length);
      cells[3] = row[3] === null ? null : new Date(row[3]).toISOString();
      yield cells;
    }
  }
  return recordLines(fields, records(), format);
}
