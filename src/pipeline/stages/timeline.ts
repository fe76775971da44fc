import type { PeriodUnit, Timeline } from "../../compare/timeline.ts";
import { calendarOf, timelineOf } from "../analyses/timeline.ts";
import { analyseStore, readKeys, type Setup } from "../folksonomy.ts";
import type { AnalysisOptions } from "../options.ts";
import { noTimes } from "../view.ts";

export interface TimelineOptions extends Omit<AnalysisOptions, "variant"> {
  /** Default: "month" if the taggings fall into at most 18 months, else "year". */
  by?: PeriodUnit;
}

/** The headline figures of each year or month. */
export function timeline(
  store: string,
  options: TimelineOptions = {},
  setup: Setup = {},
): Promise<Timeline> {
  return analyseStore(
    store,
    options,
    setup,
    (db, viewed, pruning) => {
      const calendar = calendarOf(viewed.readTimes(), options.by);
      if (calendar.periods.length === 0) throw noTimes(store);
      return { keyed: readKeys(db, viewed), calendar, pruning };
    },
    ({ keyed, calendar, pruning }, run) => timelineOf(keyed, calendar, pruning, run),
  );
}
