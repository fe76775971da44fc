import { DAY, SPREADSHEET_EPOCH } from "../times.ts";

/** Turns a cell's stored number into the text that it stands for. */
export type NumberStyle = (stored: string) => string;

/** The days by which a workbook that counts from 1904 is behind. */
const FROM_1904 = 1462;

/** Dates and times have a number format and no type of their own. These are the built-in ones. */
function isBuiltInDate(id: number): boolean {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
}

/** An id is its digits, whether it was stored as 7, 7.0 or 7E0. One that was rounded shows it. */
export const plainNumber: NumberStyle = (stored) => {
  const value = Number(stored);
  const isExact = stored !== "" && Math.abs(value) < 1e15;
  // Excel keeps 15 digits, and writes 1.1 as 1.1000000000000001.
  return isExact ? String(Number(value.toPrecision(15))) : stored.toUpperCase();
};

export function numberStyle(id: number, code: string | undefined, from1904: boolean): NumberStyle {
  // Under the format 000, the number 7 shows as 007.
  if (code !== undefined && /^0{1,30}$/.test(code)) {
    return (stored) => plainNumber(stored).padStart(code.length, "0");
  }
  const isDate =
    code === undefined
      ? isBuiltInDate(id)
      : /[dy]/i.test(code.replace(/"[^"]*"?|\[[^\]]*\]?|\\./g, ""));
  if (!isDate) return plainNumber;
  const epoch = SPREADSHEET_EPOCH - (from1904 ? FROM_1904 : 0);
  return (stored) => {
    const date = new Date(Math.round((Number.parseFloat(stored) - epoch) * DAY));
    return Number.isNaN(date.getTime()) ? stored : date.toISOString();
  };
}
