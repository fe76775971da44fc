import { utcTime } from "../dates.ts";
import type { TimeFormat } from "../options.ts";
import { detectTimes } from "../times.ts";
import { headerWord } from "./headers.ts";
import type { Shape } from "./shape.ts";

export interface TimeColumns {
  columns: number[];
  /** How the times are written, in words. */
  name: string;
  /** Milliseconds since 1970, NaN for none, and undefined if it is malformed. */
  read(fields: string[]): number | undefined;
  doubt?: string;
}

const PARTS = ["year", "month", "day", "hour", "minute", "second"];

/** Where a table has its times: in one column, in several for the parts of a date, or nowhere. */
export function detectTimeColumns(
  { columns: { time: column }, header, sample, width }: Shape,
  asked: TimeFormat | undefined,
  path: string,
): TimeColumns | undefined {
  if (asked === "none") return undefined;
  if (column === undefined) return dateParts(header ?? []);
  const cells = sample
    .filter((fields) => fields.length >= width && fields[column] !== header?.[column])
    .map((fields) => fields[column]);
  const { name, parse, doubt } = detectTimes(cells, asked, path);
  return { columns: [column], name, doubt, read: (fields) => parse(fields[column]) };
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
