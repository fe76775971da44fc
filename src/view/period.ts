// The period of a view, from --since and --until.
import { z } from "zod";
import { InputError } from "../base/errors.ts";
import type { Listeners } from "../base/progress.ts";
import { counted, quoted } from "../base/text/wording.ts";
import type { ViewOptions } from "../options/common.ts";

/** The first and last millisecond that the options allow. */
export function periodOf({ since, until }: ViewOptions): [first: number, last: number] {
  const first = since === undefined ? Number.NEGATIVE_INFINITY : spanOf("since", since)[0];
  const last = until === undefined ? Number.POSITIVE_INFINITY : spanOf("until", until)[1];
  if (first <= last) return [first, last];
  throw new InputError(`--since ${since} is later than --until ${until}. Swap them.`);
}

/** The first and last millisecond of a year, a month or a day. A time of day is one moment. */
function spanOf(option: string, text: string): [number, number] {
  const day = `${text}-01-01`.slice(0, 10);
  if (/^\d{4}(-\d\d){0,2}$/.test(text) && z.iso.date().safeParse(day).success) {
    const next = new Date(day);
    if (text.length === 4) next.setUTCFullYear(next.getUTCFullYear() + 1);
    else if (text.length === 7) next.setUTCMonth(next.getUTCMonth() + 1);
    else next.setUTCDate(next.getUTCDate() + 1);
    return [Date.parse(day), next.getTime() - 1];
  }
  if (z.iso.datetime({ offset: true, local: true }).safeParse(text).success) {
    const moment = Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(text) ? text : `${text}Z`);
    return [moment, moment];
  }
  throw new InputError(
    `--${option} ${quoted(text)} is not a date. Write it as 2008, 2008-06, 2008-06-15 or 2008-06-15T12:00:00Z.`,
  );
}

/** Clears the flags in `kept` of the taggings that are outside the period, or have no time. */
export function keepPeriod(
  times: Float64Array,
  [first, last]: [number, number],
  kept: Uint8Array,
  store: string,
  { onWarning }: Listeners,
): void {
  let undated = 0;
  for (let row = 0; row < times.length; row++) {
    if (Number.isNaN(times[row])) undated++;
    if (!(times[row] >= first && times[row] <= last)) kept[row] = 0;
  }
  if (undated === times.length) throw noTimes(store, "leave out --since and --until");
  if (undated > 0)
    onWarning?.(`The view leaves out ${counted(undated, "tagging")} without a time.`);
}

export function noTimes(store: string, alternative?: string): InputError {
  return new InputError(
    `The taggings in ${store} have no times. Load an export that has a time column${alternative ? `, or ${alternative}` : ""}.`,
  );
}
