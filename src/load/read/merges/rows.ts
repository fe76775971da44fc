import { forEachBreathing } from "../../../base/cancellation.ts";
import { InputError } from "../../../base/errors.ts";
import { unguardFormula } from "../../../base/files/csv.ts";
import type { Listeners } from "../../../base/progress.ts";
import { quoted } from "../../../base/text/wording.ts";
import { keyFault, normaliseKey } from "../keys.ts";
import { type Dialect, RecordParser, sampleRecords } from "../table/records.ts";

const SEPARATORS = [",", ";", "\t", "|"];

/** The header is looked for among so many lines, since a title or notes may stand above it. */
const HEAD_LINES = 30;

export interface MergeRow {
  /** Keys as they are stored. */
  from: string;
  to: string;
  line: number;
  /** The two cells as they are in the file. */
  text: string;
}

interface Layout {
  dialect: Dialect;
  /** The header's line, or 0. */
  linesBefore: number;
  from: number;
  to: number;
  width: number;
}

const isFilled = (cell: string): boolean => cell.trim() !== "";

/** Every row of the list. One that cannot be read is an error, since leaving it out would hide a wish. */
export async function rowsOf(
  path: string,
  text: string,
  lowerCase: boolean,
  listeners: Listeners,
): Promise<MergeRow[]> {
  const lineEnd = text.includes("\n") ? "\n" : "\r";
  const lines = text.split(lineEnd).map((line) => line.replace(/^\ufeff/, ""));
  const layout = layoutOf(path, lines);
  const refuse = (line: number, reason: string, record: string): never => {
    throw new InputError(
      `${path}, line ${line}: ${reason}: ${quoted(record.trim(), 100)}. Mend the row, or delete it.`,
    );
  };

  const rows: MergeRow[] = [];
  const record = (fields: string[], line: number, asWritten: string): void => {
    if (!fields.some(isFilled)) return;
    if (fields.slice(layout.width).some(isFilled))
      refuse(line, "it has too many cells, so a tag may lack its quotes", asWritten);
    const cells = [layout.from, layout.to].map((column) => (fields[column] ?? "").trim());
    if (!cells.every(isFilled)) refuse(line, 'it needs both a "from" and a "to"', asWritten);
    const fault = cells.map(keyFault).find(Boolean);
    if (fault) refuse(line, fault, asWritten);
    // Lists that were joined end to end have their header again.
    if (/^from$/i.test(cells[0]) && /^to$/i.test(cells[1])) return;
    const [from, to] = cells.map((cell) => normaliseKey(unguardFormula(cell), lowerCase));
    rows.push({ from, to, line, text: cells.join(", ") });
  };
  const parser = new RecordParser(layout.dialect, lineEnd, { record, malformed: refuse });
  await forEachBreathing(lines.length, listeners, (index) => {
    if (index >= layout.linesBefore) parser.push(lines[index], index + 1);
  });
  parser.finish();
  return rows;
}

/** Goes by a header with "from" and "to". A list of just two columns needs none. */
function layoutOf(path: string, lines: string[]): Layout {
  const start = Math.max(0, lines.findIndex(isFilled));
  const samples = SEPARATORS.map((separator) => {
    const dialect = { separator, quoting: true };
    return { dialect, records: sampleRecords(lines.slice(0, start + HEAD_LINES), dialect) };
  });
  for (const { dialect, records } of samples) {
    for (const { fields, line } of records) {
      const names = fields.map((field) => field.toLowerCase());
      const [from, to] = [names.indexOf("from"), names.indexOf("to")];
      if (from < 0 || to < 0) continue;
      if (from !== names.lastIndexOf("from") || to !== names.lastIndexOf("to")) {
        throw new InputError(
          `${path}, line ${line}: two columns are named "from", or two "to". Rename the one that does not count.`,
        );
      }
      return { dialect, linesBefore: line, from, to, width: fields.length };
    }
  }
  const plain = samples.filter(
    ({ records }) => records.length > 0 && records.every(({ fields }) => fields.length === 2),
  );
  if (plain.length === 1)
    return { dialect: plain[0].dialect, linesBefore: 0, from: 0, to: 1, width: 2 };
  const found = isFilled(lines[start])
    ? `It begins with ${quoted(lines[start].trim())}`
    : "It is empty";
  throw new InputError(
    `${path} has no columns named "from" and "to". ${found}. Give --merge-tags a CSV file with the header from,to, such as "hyperfolk synonyms STORE --csv FILE" writes.`,
  );
}
