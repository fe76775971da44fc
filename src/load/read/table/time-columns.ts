import { utcTime } from "../dates.ts";
import type { TimeFormat } from "../options.ts";
import { detectTimes } from "../times.ts";
import { findOtherTimes } from "../unused-times.ts";
import { headerWord } from "./headers.ts";
import type { Shape } from "./shape.ts";

export interface TimeColumns {
  columns: number[];
  /** How the times are written, in words. */
  name: string;
  /** As in `Times`. */
  unit?: number;
  /** Milliseconds since 1970, NaN for none, and undefined if it is malformed. */
  read(fields: string[]): number | undefined;
}

const PARTS = ["year", "month", "day", "hour", "minute", "second"];

/**
 * Where a table has its times: in one column, in several for the parts of a date, or nowhere.
 * `lookFurther` is false where the columns without a role were left out on purpose.
 */
export function detectTimeColumns(
  { columns, header, sample, width }: Shape,
  asked: TimeFormat | undefined,
  lookFurther: boolean,
  path: string,
): { times?: TimeColumns; doubt?: string } {
  if (asked === "none") return {};
  const cellsOf = (column: number): string[] =>
    sample
      .filter((fields) => fields.length >= width && fields[column] !== header?.[column])
      .map((fields) => fields[column] ?? "");
  const inParts = columns.time === undefined && dateParts(header ?? []);
  if (inParts) return { times: inParts };
  const unused = [...(header?.keys() ?? [])].filter(
    (column) => lookFurther && column < width && !Object.values(columns).includes(column),
  );
  const other = columns.time === undefined ? findOtherTimes(header ?? [], unused, cellsOf) : {};
  const column = columns.time ?? other.column;
  if (column === undefined) return other;
  const { name, parse, unit, doubt } = detectTimes(cellsOf(column), asked, path);
  return {
    times: { columns: [column], name, unit, read: (fields) => parse(fields[column]) },
    doubt,
  };
}

function dateParts(header: string[]): TimeColumns | undefined {
  const words = header.map((name) => headerWord(name).replace(/^date/, ""));
  const found = PARTS.map((part) => words.indexOf(part));
  const columns = found.includes(-1) ? found.slice(0, found.indexOf(-1)) : found;
  if (columns.length < 3) return undefined;
  return {
    columns,
    name: "in parts",
    read(fields) {
      const cells = columns.map((column) => fields[column].trim());
      if (cells.every((cell) => cell === "")) return Number.NaN;
      if (!cells.every((cell) => /^\d{1,4}(\.0+)?$/.test(cell))) return undefined;
      const [year, month, day, ...clock] = cells.map(Number);
      return year < 100 ? undefined : utcTime(year, month, day, ...clock);
    },
  };
}
