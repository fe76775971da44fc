import { KINDS } from "../hypergraph/kinds.ts";
import type { TaggingRow } from "../store/rows.ts";
import { csvLine } from "../text/csv.ts";
import type { ExportFormat } from "./formats.ts";

const CHUNK_LENGTH = 1 << 16;

/** The taggings as text, in chunks of many lines. */
export function* formatTaggings(
  rows: Iterable<TaggingRow>,
  format: ExportFormat,
  withNames: boolean,
): Generator<string> {
  const fields = [...KINDS, "time", ...(withNames ? KINDS.map((kind) => `${kind}Name`) : [])];
  let chunk = format === "csv" ? csvLine(fields) : "";
  for (const row of rows) {
    const cells = row.slice(0, fields.length);
    cells[3] = row[3] === null ? null : new Date(row[3]).toISOString();
    chunk +=
      format === "csv"
        ? csvLine(cells)
        : `${JSON.stringify(Object.fromEntries(fields.map((field, i) => [field, cells[i]])))}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}
