import { PERIODS, type PeriodUnit, type Timeline } from "../../compare/timeline.ts";
import { calendarOf, timelineOf } from "../analyses/timeline.ts";
import { oneOf } from "../checks.ts";
import { analyseStore, readKeys } from "../folksonomy.ts";
import { type AnalysisOptions, checkOptions } from "../options.ts";
import type { Setup } from "../tasks/task.ts";
import { noTimes } from "../view.ts";

export interface TimelineOptions extends Omit<AnalysisOptions, "variant"> {
  /** Default: "month" if the taggings fall into at most 18 months, else "year". */
  by?: PeriodUnit;
}

/** The headline figures of each year or month. */
export async function timeline(
  store: string,
  options: TimelineOptions = {},
  setup: Setup = {},
): Promise<Timeline> {
  checkOptions(options, { by: oneOf(PERIODS) });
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
