import { listed } from "../../../base/text/wording.ts";
import { KINDS } from "../../../hypergraph/kinds.ts";
import type { TextFile } from "../files/text-file.ts";
import type { ReadOptions } from "../options.ts";
import { type Columns, type Matches, matchColumns, settleColumns, unmatched } from "./columns.ts";
import type { ChosenColumns } from "./columns-option.ts";
import { declaredSeparator, possibleDialects, usualWidth } from "./dialects.ts";
import { hasRowNames, isDataRow, looksLikeHeader } from "./header-row.ts";
import { type Dialect, type SampleRecord, sampleRecords } from "./records.ts";
import { columnsNotFound, refuseMarkup, refuseSql } from "./refusals.ts";
import { checkSameNames } from "./same-names.ts";

/** A header is looked for in this many lines, so that titles and comments may stand above it. */
const HEADER_LINES = 50;

/** Where a table's parts are. */
export interface Shape {
  dialect: Dialect;
  header: string[] | undefined;
  /** The number of lines before the first row. */
  linesBefore: number;
  /** The lines above the header that look like rows and not like titles, as after sorting a file. */
  rowsAbove: number[];
  /** The fields that each row must have. */
  width: number;
  columns: Columns;
  /** What was assumed on the way, in words. */
  choices: Record<string, string>;
  /** The first rows. */
  sample: string[][];
}

/**
 * Finds the separator, the header and the columns, or says which flag would settle them. `aligned`
 * says that each cell stands under its own header, as in a sheet.
 */
export function detectShape(
  file: TextFile,
  options: ReadOptions,
  chosen: ChosenColumns,
  aligned = false,
): Shape {
  refuseMarkup(file);
  refuseSql(file);
  const byPosition = KINDS.every(
    (kind) =>
      typeof chosen.roles[kind] === "number" ||
      (kind === chosen.optional && !(kind in chosen.roles)),
  );
  const { dialect, record, matches } = findStart(file, options, chosen, byPosition);
  const isHeader = !byPosition || (options.header ?? looksLikeHeader(record.fields, matches));
  if (isHeader && options.header === false) throw columnsNotFound(file, [], chosen);
  // Without a header, every line is a row, so that none is dropped uncounted.
  const linesBefore = isHeader ? record.line : Number(declaredSeparator(file) !== undefined);
  const sample = sampleRecords(file.head.slice(linesBefore), dialect).map(({ fields }) => fields);
  const rowNames =
    !byPosition && !aligned && hasRowNames(record.fields, sample, file.head[linesBefore] ?? "");
  const first = rowNames ? ["", ...record.fields] : record.fields;
  const columns = settleColumns(file.path, first, matchColumns(first, chosen), chosen);
  const header = isHeader ? first : undefined;
  const firstTaken = checkSameNames(file.path, { header, columns, sample }, chosen);
  const needed = Math.max(...Object.values(columns)) + 1;
  const width = isHeader ? first.findLastIndex(Boolean) + 1 : usualWidth(sample);
  const rowsAbove = sampleRecords(file.head.slice(0, isHeader ? linesBefore - 1 : 0), dialect)
    .filter(({ fields }) => fields.length === first.length && !fields[0].startsWith("#"))
    .filter(({ fields }) => KINDS.every((kind) => fields[columns[kind]] !== ""))
    .map(({ line }) => line);
  return {
    dialect,
    header,
    linesBefore,
    rowsAbove,
    width: Math.max(width, needed),
    columns,
    choices: {
      ...(rowNames && { "row names": "in the first column" }),
      ...(firstTaken.length > 0 && { "of two columns": `the first ${listed(firstTaken)}` }),
    },
    sample,
  };
}

/** The first record that has all the columns: the header, or by position the first row. */
function findStart(
  file: TextFile,
  options: ReadOptions,
  chosen: ChosenColumns,
  byPosition: boolean,
): { dialect: Dialect; record: SampleRecord; matches: Matches } {
  const dialects = possibleDialects(file, options);
  // With no names to go by, only the most regular separator is evidence.
  const starts = (byPosition ? dialects.slice(0, 1) : dialects)
    .flatMap((dialect) => {
      const records = sampleRecords(file.head.slice(0, HEADER_LINES), dialect);
      const rows = records.map(({ fields }) => fields);
      return records
        .map((record) => ({ dialect, record, matches: matchColumns(record.fields, chosen) }))
        .filter(({ matches }, index) => byPosition || !isDataRow(rows, index, matches));
    })
    .sort((a, b) => a.record.line - b.record.line);
  const found = starts.filter(({ matches }) => unmatched(matches, chosen).length === 0);
  // A title such as "user resource tag export" must not pass for a header separated by spaces.
  const start = found.find(({ dialect }) => dialect.separator !== " ") ?? found[0];
  if (start === undefined) throw columnsNotFound(file, starts, chosen);
  return start;
}

/** The words of the header, if it has all of `required`, however it is spelled and separated. */
export function headerWith(
  file: TextFile,
  required: string[],
  lines = HEADER_LINES,
): string[] | undefined {
  return file.head
    .slice(0, lines)
    .map((line) =>
      line
        .toLowerCase()
        .split(/[\t,;|]/)
        .map((name) => name.replace(/["\s]/g, "")),
    )
    .find((names) => required.every((name) => names.includes(name)));
}
