import { InputError } from "../errors.ts";

export const TIME_FORMATS = [
  "seconds",
  "milliseconds",
  "year-first",
  "day-first",
  "month-first",
  "spreadsheet",
  "none",
] as const;

export type TimeFormat = (typeof TIME_FORMATS)[number];

export const DEFAULT_MAX_MALFORMED = 10;

/** How to read input. Whatever is left out is detected. */
export interface ReadOptions {
  /** The name of a format, such as "table", "movielens" or "hetrec". */
  format?: string;
  /** Such as "utf-8", "utf-16le" or "windows-1251". */
  encoding?: string;
  /** A character, or "comma", "tab", "semicolon", "bar" or "space". */
  separator?: string;
  /** Roles in the file's order, "user,-,resource,tag,time", or "user=author,resource=3,tag=label". */
  columns?: string;
  /** Whether a table's first row is a header. */
  header?: boolean;
  /** False where double quotes are ordinary characters. */
  quoting?: boolean;
  /** What separates several tags in one cell: as `separator`, or "angle", "json" or "none". */
  tagSeparator?: string;
  timeFormat?: TimeFormat;
  /** The sheet of a workbook, the table or view of a database, or the list in a JSON object. */
  table?: string;
  /** Whose a one-user export is. Default: the user that it names, else the file's name. */
  user?: string;
  /** Tags to leave out, separated by commas, with * for any text: "no-tag,*-import". */
  skipTags?: string;
  /** Keep the case of tags. Default false. */
  keepCase?: boolean;
  /** The load fails if more than this percentage of a file's rows is malformed. Default 10. */
  maxMalformed?: number;
}

/** The input options among others, always in one order. */
export function readOptionsOf(options: ReadOptions): Record<keyof ReadOptions, unknown> {
  const { format, encoding, separator, columns, header, quoting = true, tagSeparator } = options;
  const { timeFormat, table, user, skipTags, keepCase, maxMalformed } = options;
  const layout = { format, encoding, separator, columns, header, quoting, tagSeparator };
  return { ...layout, timeFormat, table, user, skipTags, keepCase, maxMalformed };
}

/** Without the others that the object may have, such as a signal, which must not be stored. */
export function onlyReadOptions(options: ReadOptions): ReadOptions {
  const known = readOptionsOf({});
  return Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(known, name)));
}

export function checkReadOptions({ format, encoding, table, user, skipTags }: ReadOptions): void {
  for (const [name, value] of Object.entries({
    format,
    encoding,
    table,
    user,
    "skip-tags": skipTags,
  })) {
    if (value === undefined || (typeof value === "string" && value.trim() !== "")) continue;
    throw new InputError(
      `The option ${name} is ${JSON.stringify(value)}, but must be text that is not empty.`,
    );
  }
}
