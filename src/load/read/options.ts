import { InputError } from "../../base/errors.ts";
import { oneOf, PERCENT, SWITCH, TEXT } from "../../options/checks.ts";
import { inGroup, type OptionTable } from "../../options/option.ts";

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

/** Raised whenever the same bytes and options would give other taggings, so that no old load stands for a new one. */
export const READING_VERSION = 2;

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
  /** What separates several tags in one cell: as `separator`, or a style of list such as "python", or "none". */
  tagSeparator?: string;
  timeFormat?: TimeFormat;
  /** The sheet of a workbook, the table or view of a database, or the list in a JSON object. */
  table?: string;
  /** Whose a one-user export is. It stands in for a column of users, in any table or JSON. */
  user?: string;
  /** Users and resources that mean "none", separated by commas: "anonymous,-1". Their rows are skipped. */
  missing?: string;
  /** Keep ids such as `NA` and `123.0`, and `NULL` in a column of lists, as they are. Default false. */
  asTyped?: boolean;
  /** Tags to leave out, separated by commas, with * for any text: "no-tag,*-import". */
  skipTags?: string;
  /** The path of a CSV file of `from,to` keys. Each tag under `from` is merged into the one under `to`. */
  mergeTags?: string;
  /** Keep the case of tags. Default false. */
  keepCase?: boolean;
  /** The load fails if more than this percentage of a file's rows is malformed. Default 10. */
  maxMalformed?: number;
}

/** The options that name something have no check here. `checkReadOptions` has it, at each load. */
export const INPUT = inGroup("Reading input (detected unless given):", {
  columns: {
    check: TEXT,
    flag: "--columns <roles>",
    help: "user,-,resource,tag,time or user=NAME,resource=NAME,tag=NAME",
  },
  header: {
    flag: "--header",
    help: "the first row is a header",
    helpWithNo: "the first row is data",
  },
  separator: {
    check: TEXT,
    flag: "--separator <text>",
    help: "a character, or comma, tab, semicolon, bar or space",
  },
  quoting: { flag: "--no-quoting", help: "double quotes are ordinary characters" },
  tagSeparator: {
    flag: "--tag-separator <text>",
    help: "between tags in a cell: as above, a style such as python, or none",
  },
  timeFormat: {
    check: oneOf(TIME_FORMATS),
    flag: "--time-format <name>",
    help: "how times are written",
  },
  encoding: { flag: "--encoding <name>", help: "such as utf-8, utf-16le or windows-1251" },
  format: { flag: "--format <name>", help: "such as table, json, xlsx, hif, movielens or tagora" },
  table: { flag: "--table <name>", help: "the sheet, database table or JSON list to read" },
  user: {
    flag: "--user <name>",
    help: "whose export it is, where its rows name no user",
  },
  missing: {
    flag: "--missing <ids>",
    help: "users and resources that mean none, as in 'anonymous,-1'",
  },
  asTyped: { check: SWITCH, flag: "--as-typed", help: "keep ids such as NA and 123.0 as they are" },
  skipTags: {
    flag: "--skip-tags <tags>",
    help: "leave these out, as in 'no-tag,imported,*-import'",
  },
  mergeTags: {
    check: TEXT,
    flag: "--merge-tags <file>",
    help: "merge tags by a CSV of from,to keys, as synonyms writes it",
  },
  keepCase: { check: SWITCH, flag: "--keep-case", help: "do not lower-case tags" },
  maxMalformed: {
    check: PERCENT,
    flag: "--max-malformed <percent>",
    help: `fail above this share of malformed rows (default: ${DEFAULT_MAX_MALFORMED})`,
  },
} satisfies OptionTable<ReadOptions>);

/** The input options among others, always in one order. */
export function readOptionsOf(options: ReadOptions): Record<keyof ReadOptions, unknown> {
  const { format, encoding, separator, columns, header, quoting = true, tagSeparator } = options;
  const { timeFormat, table, user, skipTags, mergeTags, keepCase, maxMalformed } = options;
  const layout = { format, encoding, separator, columns, header, quoting, tagSeparator };
  const keys = {
    user,
    skipTags,
    mergeTags,
    keepCase,
    missing: options.missing,
    asTyped: options.asTyped,
  };
  return { ...layout, timeFormat, table, ...keys, maxMalformed };
}

/** Without the others that the object may have, such as a signal, which must not be stored. */
export function onlyReadOptions(options: ReadOptions): ReadOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => Object.hasOwn(INPUT, name)));
}

export function checkReadOptions({
  format,
  encoding,
  table,
  user,
  missing,
  skipTags,
}: ReadOptions): void {
  for (const [name, value] of Object.entries({
    format,
    encoding,
    table,
    user,
    missing,
    "skip-tags": skipTags,
  })) {
    if (value === undefined || (typeof value === "string" && value.trim() !== "")) continue;
    throw new InputError(
      `The option ${name} is ${JSON.stringify(value)}, but must be text that is not empty.`,
    );
  }
}
