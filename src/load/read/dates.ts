import { monthNamed } from "./month-names.ts";

export const DATE_ORDERS = ["year-first", "day-first", "month-first"] as const;

export type DateOrder = (typeof DATE_ORDERS)[number];

const TIME = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))?\s?(?<half>[ap]m)?`;
const ZONE = String.raw` ?(?:Z|UTC|GMT)?(?:(?<sign>[+-])(?<zoneHours>\d\d):?(?<zoneMinutes>\d\d)?)?`;
const WEEKDAY = String.raw`(?:\p{L}+\.?,? )?`;
const MONTH = String.raw`(?<month>\p{L}{3,10})\.?`;
// A zone comes only after a time of day, or the end of 01-02-03-04 would pass for one.
const spelling = (date: string): RegExp =>
  new RegExp(`^${date}(?:(?:T|,? +)${TIME}${ZONE}| ?(?:Z|UTC|GMT))?$`, "iu");

/** Numbers whose order the text does not show: 01/02/2024, and 01/02/03. */
export const LOCAL_DATE = spelling(
  String.raw`(?<a>\d\d?)[-/.] ?(?<b>\d\d?)[-/.] ?(?<c>\d\d(?:\d\d)?)`,
);

/** 20240201 and 20240201133000, which could also be counts since 1970. */
export const COMPACT_DATE =
  /^(?<year>(?:19|20)\d\d)(?<month>\d\d)(?<day>\d\d)(?:T?(?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d)Z?)?$/;

const SPELLINGS = [
  spelling(String.raw`(?<year>\d{4})[-/.年] ?(?<month>\d\d?)[-/.月] ?(?<day>\d\d?)[.日]?`),
  LOCAL_DATE,
  COMPACT_DATE,
  spelling(
    String.raw`${WEEKDAY}(?<day>\d\d?)\.?[ -](?:de )?${MONTH}[ -](?:de )?(?<year>\d\d(?:\d\d)?)`,
  ),
  spelling(String.raw`${WEEKDAY}${MONTH} (?<day>\d\d?),? (?<year>\d{4})`),
  // C's and Twitter's: Tue Feb 13 13:30:00 +0000 2024.
  new RegExp(String.raw`^${WEEKDAY}${MONTH} +(?<day>\d\d?) ${TIME}${ZONE} (?<year>\d{4})$`, "iu"),
];

/** The spelling of nearly all large files, which is read several times as fast without groups. */
const PLAIN_ISO = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(?:\.\d\d\d)?Z?$/;

/** Milliseconds since 1970, or undefined for a day or a time of day that does not exist. */
export function utcTime(
  year: number,
  month: number,
  day: number,
  hour = 0,
  minute = 0,
  second = 0,
): number | undefined {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  if (!(exists && hour < 24 && minute < 60 && second < 61)) return undefined;
  return date.getTime() + (hour * 60 + minute) * 60_000 + Math.round(second * 1000);
}

/** A date in words or numbers, in UTC unless it names a zone. Undefined if it is none. */
export function parseDate(text: string, order: DateOrder): number | undefined {
  if (PLAIN_ISO.test(text)) return parsePlainIso(text);
  for (const pattern of SPELLINGS) {
    const parts: Record<string, string | undefined> | undefined = pattern.exec(text)?.groups;
    if (parts === undefined) continue;
    const { a, b, c, hour = "0", minute = "0", second = "0", half, sign } = parts;
    if (order === "year-first" && c?.length === 4) return undefined;
    const inOrder = { "year-first": [a, b, c], "day-first": [c, b, a], "month-first": [c, a, b] };
    const [year = "", month = "", day] = a ? inOrder[order] : [parts.year, parts.month, parts.day];
    const time = utcTime(
      // As POSIX has it, 69 is 1969 and 68 is 2068.
      Number(year) + (year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900),
      Number(month) || monthNamed(month),
      Number(day),
      half ? (Number(hour) % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : Number(hour),
      Number(minute),
      Number(second.replace(",", ".")),
    );
    const offset = Number(parts.zoneHours ?? 0) * 60 + Number(parts.zoneMinutes ?? 0);
    return time === undefined ? undefined : time - (sign === "-" ? -offset : offset) * 60_000;
  }
  return undefined;
}

function parsePlainIso(text: string): number | undefined {
  const pair = (at: number): number =>
    10 * (text.charCodeAt(at) - 48) + text.charCodeAt(at + 1) - 48;
  const second = pair(17) + (text.length > 20 ? Number(text.slice(19, 23)) : 0);
  return utcTime(100 * pair(0) + pair(2), pair(5), pair(8), pair(11), pair(14), second);
}
