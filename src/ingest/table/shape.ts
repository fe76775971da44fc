import { KINDS } from "../../hypergraph/kinds.ts";
import { quoted } from "../../text/wording.ts";
import type { TextFile } from "../files/text-file.ts";
import { NotTaggings } from "../not-taggings.ts";
import type { ReadOptions } from "../options.ts";
import { type Columns, type Matches, matchColumns, settleColumns } from "./columns.ts";
import type { ChosenColumns } from "./columns-option.ts";
import { candidateColumns, ROLES, ratingAmong } from "./headers.ts";
import { type Dialect, type SampleRecord, sampleRecords } from "./records.ts";
import { COMMON_SEPARATORS, separatorFrom } from "./separators.ts";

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
  /** The first rows. */
  sample: string[][];
}

/** Finds the separator, the header and the columns, or says which flag would settle them. */
export function detectShape(file: TextFile, options: ReadOptions, chosen: ChosenColumns): Shape {
  refuseMarkup(file);
  const dialects = possibleDialects(file, options);
  const byPosition = KINDS.every((kind) => typeof chosen.roles[kind] === "number");
  const top = file.head.slice(0, HEADER_LINES);
  // With no names to go by, only the most regular separator is evidence.
  const starts = (byPosition ? dialects.slice(0, 1) : dialects)
    .flatMap((dialect) => sampleRecords(top, dialect).map((record) => ({ dialect, record })))
    .map((start) => ({ ...start, matches: matchColumns(start.record.fields, chosen) }))
    .sort((a, b) => a.record.line - b.record.line);
  const found = starts.filter(({ matches }) => KINDS.every((kind) => matches[kind].length > 0));
  // A title such as "user resource tag export" must not pass for a header separated by spaces.
  const start = found.find(({ dialect }) => dialect.separator !== " ") ?? found[0];
  if (start === undefined) throw columnsNotFound(file, starts, chosen);

  const { dialect, record, matches } = start;
  const isHeader = !byPosition || (options.header ?? looksLikeHeader(record.fields, matches));
  if (isHeader && options.header === false) throw columnsNotFound(file, [], chosen);
  const columns = settleColumns(file.path, record.fields, matches, chosen);
  // Without a header, every line is a row, so that none is dropped uncounted.
  const linesBefore = isHeader ? record.line : Number(declaredSeparator(file) !== undefined);
  const sample = sampleRecords(file.head.slice(linesBefore), dialect).map(({ fields }) => fields);
  const needed = Math.max(...Object.values(columns)) + 1;
  const width = isHeader ? record.fields.findLastIndex(Boolean) + 1 : usualWidth(sample);
  const header = isHeader ? record.fields : undefined;
  const rowsAbove = sampleRecords(file.head.slice(0, isHeader ? linesBefore - 1 : 0), dialect)
    .filter(({ fields }) => fields.length === record.fields.length && !fields[0].startsWith("#"))
    .filter(({ fields }) => KINDS.every((kind) => fields[columns[kind]] !== ""))
    .map(({ line }) => line);
  return {
    dialect,
    header,
    linesBefore,
    rowsAbove,
    width: Math.max(width, needed),
    columns,
    sample,
  };
}

/** The words of the header, if it has all of `required`, however it is spelled and separated. */
export function headerWith(file: TextFile, required: string[]): string[] | undefined {
  return file.head
    .slice(0, HEADER_LINES)
    .map((line) =>
      line
        .toLowerCase()
        .split(/[\t,;|]/)
        .map((name) => name.replace(/["\s]/g, "")),
    )
    .find((names) => required.every((name) => names.includes(name)));
}

/** Excel's first line, "sep=;". */
function declaredSeparator(file: TextFile): string | undefined {
  return /^"?sep=(.)"?\r?$/i.exec(file.head[0])?.[1];
}

function possibleDialects(file: TextFile, options: ReadOptions): Dialect[] {
  const known = options.separator ? separatorFrom(options.separator) : declaredSeparator(file);
  const quoting = options.quoting ?? true;
  if (known !== undefined) return [{ separator: known, quoting }];
  // Most regular first: the true separator cuts nearly every line into equally many fields.
  const regularity = (dialect: Dialect): number => {
    const rows = sampleRecords(file.head.slice(0, 200), dialect).map(({ fields }) => fields);
    const width = usualWidth(rows);
    return width < 3 ? 0 : rows.filter((fields) => fields.length === width).length;
  };
  return COMMON_SEPARATORS.map((separator) => ({ separator, quoting }))
    .map((dialect) => ({ dialect, score: regularity(dialect) }))
    .sort((a, b) => b.score - a.score)
    .map(({ dialect }) => dialect);
}

function usualWidth(rows: string[][]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 0;
}

function looksLikeHeader(fields: string[], matches: Matches): boolean {
  const named = KINDS.filter((kind) =>
    ROLES.some((role) => candidateColumns([fields[matches[kind][0]]], role).length > 0),
  );
  return named.length >= 2;
}

function beginning(file: TextFile): string {
  const lines = file.head.filter((line) => line.trim() !== "").slice(0, 3);
  return `It begins:\n${lines.map((line) => `  ${line.trimEnd().slice(0, 120)}`).join("\n")}`;
}

function refuseMarkup(file: TextFile): void {
  if (!/^\s*<(\?xml|!doctype|!--|html|[a-z][^<>]*>\s*<[a-z][^<>]*=)/i.test(file.start)) return;
  const cause = "markup, not a table";
  throw new NotTaggings(
    `${file.path}: ${cause}. ${beginning(file)}\nIf a download failed, repeat it. Of XML and HTML, hyperfolk reads Stack Exchange's Posts.xml and bookmark exports, with no --columns. Export other data as CSV or JSON.`,
    cause,
  );
}

function columnsNotFound(
  file: TextFile,
  starts: { record: SampleRecord; matches: Matches }[],
  chosen: ChosenColumns,
): NotTaggings {
  const failure = (cause: string, fix: string): NotTaggings =>
    new NotTaggings(`${file.path}: ${cause}. ${beginning(file)}\n${fix}`, cause);
  const missing = starts
    .map(({ matches }) => KINDS.filter((kind) => matches[kind].length === 0))
    .sort((a, b) => a.length - b.length)[0];
  if (missing === undefined || missing.length > 1) {
    return failure(
      chosen.partial ? "no user, resource and tag columns found" : "too few columns",
      "Give the order of the columns, as in --columns user,resource,tag,time, with - for one to leave out. Add --header if the first row is a header, and --separator if that is unusual.",
    );
  }
  const rating = ratingAmong(starts.flatMap(({ record }) => record.fields));
  if (missing[0] === "tag" && rating !== undefined) {
    return failure(
      `no tag column, but ${quoted(rating)}, so it is no folksonomy`,
      "In a folksonomy, users attach words to resources. Load the file that has those, such as MovieLens's tags.csv, or name the column: --columns tag=NAME.",
    );
  }
  return failure(
    `no ${missing[0]} column`,
    `If it has one, name it: --columns ${missing[0]}=NAME. Otherwise this is not a file of taggings.`,
  );
}
