export type DateOrder = "year-first" | "day-first" | "month-first";

const CLOCK = String.raw`(?:(?:T|,? +)(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))? ?(?<half>[ap]m)?)?`;
const ZONE = String.raw` ?(?:Z|UTC|GMT)?(?:(?<sign>[+-])(?<zoneHours>\d\d):?(?<zoneMinutes>\d\d)?)?`;
const spelling = (date: string): RegExp => new RegExp(`^${date}${CLOCK}${ZONE}$`, "i");

/** Numbers whose order the text does not show: 01/02/2024. */
export const LOCAL_DATE = spelling(String.raw`(?<a>\d\d?)[-/.](?<b>\d\d?)[-/.](?<year>\d{4})`);

/** 20240201 and 20240201133000, which could also be counts since 1970. */
export const COMPACT_DATE =
  /^(?<year>(?:19|20)\d\d)(?<month>\d\d)(?<day>\d\d)(?:T?(?<hour>\d\d)(?<minute>\d\d)(?<second>\d\d)Z?)?$/;

const SPELLINGS = [
  spelling(String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)`),
  LOCAL_DATE,
  COMPACT_DATE,
  spelling(String.raw`(?:[a-z]+, )?(?<day>\d\d?)[ -](?<month>[a-z]{3,9})[ -](?<year>\d{4})`),
  spelling(String.raw`(?:[a-z]+, )?(?<month>[a-z]{3,9}) (?<day>\d\d?),? (?<year>\d{4})`),
];

const MONTHS =
  "january february march april may june july august september october november december".split(
    " ",
  );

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
  for (const pattern of SPELLINGS) {
    const parts: Record<string, string | undefined> | undefined = pattern.exec(text)?.groups;
    if (parts === undefined) continue;
    const { a, b, year, hour = "0", minute = "0", second = "0", half, sign } = parts;
    if (a !== undefined && order === "year-first") return undefined;
    const month = parts.month ?? (order === "day-first" ? b : a) ?? "";
    const day = parts.day ?? (order === "day-first" ? a : b);
    const time = utcTime(
      Number(year),
      Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1,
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
