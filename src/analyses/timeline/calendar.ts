import type { PeriodUnit } from "./options.ts";

/** Unless told, taggings that fall into more months than this go by year. */
const MOST_MONTHS = 18;
const UNDATED = -(2 ** 31);

/** The taggings by period. A period is the number of its first month, counted from the year 0. */
export interface Calendar {
  by: PeriodUnit;
  periods: number[];
  periodOf: Int32Array;
}

export function calendarOf(times: Float64Array, unit?: PeriodUnit): Calendar {
  const date = new Date(0);
  const months = new Int32Array(times.length).map((_, row) =>
    Number.isNaN(date.setTime(times[row]))
      ? UNDATED
      : 12 * date.getUTCFullYear() + date.getUTCMonth(),
  );
  const distinct = (periods: Int32Array): number[] =>
    [...new Set(periods)].filter((period) => period !== UNDATED).sort((a, b) => a - b);
  const by = unit ?? (distinct(months).length > MOST_MONTHS ? "year" : "month");
  const periodOf =
    by === "month"
      ? months
      : months.map((month) => (month === UNDATED ? month : 12 * Math.floor(month / 12)));
  return { by, periods: distinct(periodOf), periodOf };
}

export function labelOf(period: number, by: PeriodUnit): string {
  const year = Math.floor(period / 12);
  const text = String(year).padStart(year < 0 ? 0 : 4, "0");
  return by === "year" ? text : `${text}-${String(period - 12 * year + 1).padStart(2, "0")}`;
}
