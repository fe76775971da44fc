// The days on which taggings were made, and whether the dates are really that exact.
import { forEachBreathing } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import { isOneDateEach } from "../../judge/rules/change.ts";
import type { Change } from "./periods.ts";

const DAY_MS = 86_400_000;

export interface Days {
  /** For each tagging, the place of its day among the days that have a tagging, from the earliest. */
  dayOf: Int32Array;
  /** How many of those days each period has. */
  perPeriod: number[];
  dates: Change["dates"];
}

/** Days are in UTC. Every tagging has a time, and is in one of so many periods. */
export async function daysOf(
  times: Float64Array,
  periodOf: Int32Array,
  periods: number,
  listeners: Listeners,
): Promise<Days> {
  const dayOf = new Int32Array(times.length);
  const days = new Map<number, { period: number; taggings: number; place: number }>();
  await forEachBreathing(times.length, listeners, (row) => {
    dayOf[row] = Math.floor(times[row] / DAY_MS);
    const known = days.get(dayOf[row]);
    if (known) known.taggings++;
    else days.set(dayOf[row], { period: periodOf[row], taggings: 1, place: 0 });
  });

  const perPeriod = new Array<number>(periods).fill(0);
  const inOrder = [...days].sort(([a], [b]) => a - b);
  for (const [place, [, day]] of inOrder.entries()) {
    day.place = place;
    perPeriod[day.period]++;
  }
  await forEachBreathing(times.length, listeners, (row) => {
    dayOf[row] = days.get(dayOf[row])?.place ?? 0;
  });
  const taggings = inOrder.map(([day, { taggings }]) => [day, taggings] as const);
  return { dayOf, perPeriod, dates: precisionOf(taggings) };
}

/** An export that knows only the month still writes a day, but the same one for the whole month. */
function precisionOf(days: (readonly [day: number, taggings: number])[]): Days["dates"] {
  const groupedBy = (spanOf: (date: Date) => number): number[][] => {
    const spans = new Map<number, number[]>();
    for (const [day, taggings] of days) {
      const span = spanOf(new Date(day * DAY_MS));
      if (!spans.get(span)?.push(taggings)) spans.set(span, [taggings]);
    }
    return [...spans.values()];
  };
  if (!isOneDateEach(groupedBy((date) => 12 * date.getUTCFullYear() + date.getUTCMonth())))
    return "day";
  const years = groupedBy((date) => date.getUTCFullYear());
  return years.length > 1 && isOneDateEach(years) ? "year" : "month";
}
