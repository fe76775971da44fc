// Where no column has a usual name for times, another may still hold them.
import { quoted } from "../../base/text/wording.ts";
import { DATE_ORDERS, parseDate } from "./dates.ts";
import { isMarker } from "./missing.ts";
import { headerWord } from "./table/headers.ts";

const CELLS = 100;

/** Seconds to nanoseconds since 1970, from 1989 to 2039. Ids can look the same. */
const COUNT = /^([6-9]\d{8}|1\d{9}|2[01]\d{8})(\d{3}){0,3}(\.\d+)?$/;
const NAMES_A_TIME = /time|date|stamp|epoch|utc|when|created|added|posted|(at|on|ts)$/;
const NAMES_THE_TIME =
  /^(unix|epoch|tag|tagged|tagging|event)(time|timestamp|epoch|date|on)?(ms|s|utc)?$/;

export interface OtherTimes {
  /** The column to read, where its name and its cells leave no doubt. */
  column?: number;
  doubt?: string;
}

/** `unused` are the columns that have no role, and `cellsOf` gives the first cells of one. */
export function findOtherTimes(
  names: string[],
  unused: number[],
  cellsOf: (column: number) => string[],
): OtherTimes {
  const filled = (column: number): string[] =>
    cellsOf(column)
      .filter((cell) => cell !== "" && !isMarker(cell))
      .slice(0, CELLS);
  const isTime = (cell: string, name: string): boolean =>
    /^[\d.]+$/.test(cell) && !/\..*\./.test(cell)
      ? COUNT.test(cell) && NAMES_A_TIME.test(name)
      : /\d{4}|:/.test(cell) && DATE_ORDERS.some((order) => parseDate(cell, order) !== undefined);
  const found = unused.filter((column) => {
    const cells = filled(column);
    return cells.length > 0 && cells.every((cell) => isTime(cell, headerWord(names[column])));
  });
  if (found.length === 0) return {};
  const sure = found.filter(
    (column) =>
      NAMES_THE_TIME.test(headerWord(names[column])) &&
      filled(column).every(
        (cell) => COUNT.test(cell) || parseDate(cell, "year-first") !== undefined,
      ),
  );
  if (sure.length === 1) return { column: sure[0] };
  const name = names[found[0]] || String(found[0] + 1);
  return {
    doubt: `the column ${quoted(name)} looks like times, and was not read. If it says when the tags were given, use --columns ${quoted(`time=${name}`)}. If not, --time-format none ends this warning.`,
  };
}
