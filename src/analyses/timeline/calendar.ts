import { forEachBreathing } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import type { PeriodUnit } from "./options.ts";

/** Unless told, taggings that fall into more months than this go by year. */
const MOST_MONTHS = 18;
const NO_MONTH = -(2 ** 31);

/** In `periodOf`, for a tagging without a time. */
export const UNDATED = -1;

/** The taggings by period. */
export interface Calendar {
  by: PeriodUnit;
  /** Of the periods that have a tagging, from the earliest. */
  labels: string[];
  /** For each tagging, the place of its period in `labels`. */
  periodOf: Int32Array;
}

export interface TimedCalendar extends Calendar {
  /** For each tagging, in milliseconds. */
  times: Float64Array;
}

export async function calendarOf(
  times: Float64Array,
  unit: PeriodUnit | undefined,
  listeners: Listeners,
): Promise<Calendar> {
  const date = new Date(0);
  // Months are counted from the year 0.
  const monthOf = new Int32Array(times.length).fill(NO_MONTH);
  const months = new Set<number>();
  await forEachBreathing(times.length, listeners, (row) => {
    // The taggings of a post lie together, and mostly have one time.
    if (row > 0 && times[row] === times[row - 1]) {
      monthOf[row] = monthOf[row - 1];
      return;
    }
    if (Number.isNaN(date.setTime(times[row]))) return;
    monthOf[row] = 12 * date.getUTCFullYear() + date.getUTCMonth();
    months.add(monthOf[row]);
  });

  // A bare year is read as its first day.
  const areYears = months.size > 1 && [...months].every((month) => month % 12 === 0);
  const by = unit ?? (areYears || months.size > MOST_MONTHS ? "year" : "month");
  const labels: string[] = [];
  const places = new Map<number, number>();
  for (const month of [...months].sort((a, b) => a - b)) {
    const label = labelOf(month, by);
    if (label !== labels.at(-1)) labels.push(label);
    places.set(month, labels.length - 1);
  }
  // The months are not needed again, so the periods take their memory.
  const periodOf = monthOf;
  await forEachBreathing(times.length, listeners, (row) => {
    periodOf[row] = places.get(monthOf[row]) ?? UNDATED;
  });
  return { by, labels, periodOf };
}

function labelOf(month: number, by: PeriodUnit): string {
  const year = Math.floor(month / 12);
  const text = String(year).padStart(year < 0 ? 0 : 4, "0");
  return by === "year" ? text : `${text}-${String(month - 12 * year + 1).padStart(2, "0")}`;
}
