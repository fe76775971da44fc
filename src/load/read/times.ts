import { InputError } from "../../base/errors.ts";
import { listed, quoted } from "../../base/text/wording.ts";
import { COMPACT_DATE, DATE_ORDERS, type DateOrder, LOCAL_DATE, parseDate } from "./dates.ts";
import type { TimeFormat } from "./options.ts";

export interface Times {
  name: string;
  /** Milliseconds since 1970, NaN for a cell that says "none", and undefined for a malformed one. */
  parse(cell: string): number | undefined;
  /** Where whole numbers count from 1970: the milliseconds of one. */
  unit?: number;
  /** A warning, where the guess could well be wrong. */
  doubt?: string;
}

export const NUMBER = /^-?\d+(\.\d+)?$/;
const NO_TIME = /^(|null|none|nan?|nat|n\/a|\\N|0000-00-00.*)$/i;

/** The years 0 to 9999. */
const EARLIEST = -62_167_219_200_000;
const LATEST = 253_402_300_799_999;

/** A unit is taken while it gives a year before 5138; the next then gives one after 1973. */
export const UNITS: [name: string, below: number, milliseconds: number][] = [
  ["seconds", 1e11, 1000],
  ["milliseconds", 1e14, 1],
  ["microseconds", 1e17, 1e-3],
  ["nanoseconds", Number.POSITIVE_INFINITY, 1e-6],
];

/** Spreadsheets count days, of which 1970-01-01 is this one. */
export const SPREADSHEET_EPOCH = 25_569;
export const DAY = 86_400_000;

/** The time itself, or undefined if its year cannot be written with four digits. */
export function withinCalendar(time: number): number | undefined {
  return time >= EARLIEST && time <= LATEST ? time : undefined;
}

/** Reads dates in the given order, and numbers, if there is a `unit`, as counts in which 1970 is `epoch`. */
export function timeParser(order: DateOrder, unit?: number, epoch = 0): Times["parse"] {
  let lastCell: string | undefined;
  let lastTime: number | undefined;
  const parse = (text: string): number | undefined => {
    const time =
      unit && NUMBER.test(text)
        ? Math.round((Number(text) - epoch) * unit)
        : parseDate(text, order);
    if (time === undefined) return NO_TIME.test(text) ? Number.NaN : undefined;
    return withinCalendar(time);
  };
  // The taggings of one post follow each other and share their time.
  return (cell) => {
    if (cell !== lastCell) lastTime = parse(cell.trim());
    lastCell = cell;
    return lastTime;
  };
}

export function timesIn(format: TimeFormat): Times {
  if (format === "none") return { name: format, parse: () => Number.NaN };
  if (format === "seconds")
    return { name: format, parse: timeParser("year-first", 1000), unit: 1000 };
  if (format === "milliseconds")
    return { name: format, parse: timeParser("year-first", 1), unit: 1 };
  if (format === "spreadsheet") {
    return { name: format, parse: timeParser("year-first", DAY, SPREADSHEET_EPOCH) };
  }
  return { name: format, parse: timeParser(format) };
}

/** For a field that needs no guess: year-first dates, or counts since 1970 of a unit that fits each. */
export function looseTimes(asked: TimeFormat | undefined): Times {
  if (asked !== undefined) return timesIn(asked);
  const parsers = UNITS.map(([, , unit]) => timeParser("year-first", unit));
  const unitOf = (cell: string): number => UNITS.findIndex(([, below]) => !(Number(cell) >= below));
  return { name: "year-first", parse: (cell) => parsers[Math.max(0, unitOf(cell))](cell) };
}

/** How a column spells its times, judged from its first cells. */
export function detectTimes(sample: string[], asked: TimeFormat | undefined, path: string): Times {
  if (asked !== undefined) return timesIn(asked);
  const cells = sample.filter((cell) => !NO_TIME.test(cell));
  const numbers = cells.filter((cell) => NUMBER.test(cell) && !isCompactDate(cell));
  const times =
    2 * numbers.length > cells.length ? epochTimes(numbers) : timesIn(dateOrder(cells, path));
  const unreadable = cells.filter((cell) => times.parse(cell) === undefined);
  if (2 * unreadable.length <= cells.length) return times;
  throw new InputError(
    `${path}: the time ${quoted(unreadable[0])} cannot be read. Write times as 2024-02-01T13:30:00Z or as seconds since 1970, or leave them out with --time-format none.`,
  );
}

export function isCompactDate(cell: string): boolean {
  return COMPACT_DATE.test(cell) && parseDate(cell, "year-first") !== undefined;
}

function epochTimes(numbers: string[]): Times {
  const sizes = numbers.map((cell) => Math.abs(Number(cell))).sort((a, b) => a - b);
  const typical = sizes[sizes.length >> 1];
  // As seconds, these would all fall on the first day of 1970. As days they run from 1995 to 2064.
  if (typical >= 35_000 && typical < 60_000) {
    const doubt = `times such as ${typical} were read as a spreadsheet's days. If they are something else, use --time-format seconds or --time-format none.`;
    return { ...timesIn("spreadsheet"), doubt };
  }
  const [name, , unit] = UNITS.find(([, below]) => typical < below) ?? UNITS[0];
  const times: Times = { name, parse: timeParser("year-first", unit), unit };
  if (typical >= 1e8) return times;
  const doubt = `times such as ${typical} were read as seconds since 1970, which puts them before 1974. If they are something else, use --time-format none.`;
  return { ...times, doubt };
}

/** The one order in which all the dates exist, leaving out those that exist in none. */
function dateOrder(cells: string[], path: string): DateOrder {
  const local = cells.filter((cell) => LOCAL_DATE.test(cell));
  const fitting = local
    .map((cell) => DATE_ORDERS.filter((order) => parseDate(cell, order) !== undefined))
    .filter((orders) => orders.length > 0);
  if (fitting.length === 0) return "year-first";
  const possible = DATE_ORDERS.filter((order) => fitting.every((orders) => orders.includes(order)));
  if (possible.length === 1) return possible[0];
  const choices = possible.length > 0 ? possible : [...new Set(fitting.flat())];
  const parts = choices.map((order) => `the ${order.replace("-first", "")}`);
  const flags = choices.map((order) => `--time-format ${order}`);
  throw new InputError(
    `${path}: the date ${quoted(local[0])} could have ${listed(parts, "or")} first, and the first rows do not settle it. Use ${listed(flags, "or")}.`,
  );
}
