import type { ReportPart } from "../analysis.ts";
import { MOST_TAGGINGS_IN_DETAIL } from "../analysis.ts";
import { calendarOf } from "./calendar.ts";
import type { Timeline } from "./periods.ts";
import { timelineOf } from "./run.ts";

/** Unless it is full, a report analyses no more periods than this. */
const MOST_PERIODS = 40;

export interface TimelineField {
  /** Also null where the taggings do not span two periods. */
  timeline: Timeline | null;
}

export const part: ReportPart<Timeline> = {
  field: "timeline",
  optional: { mostTaggings: MOST_TAGGINGS_IN_DETAIL, title: "the timeline" },
  async prepare(stored, { full }) {
    const keyed = await stored.keyed();
    const calendar = calendarOf(await stored.times());
    const { pruning } = stored;
    return async ({ run }) => {
      const { length } = calendar.periods;
      if (!full && length > MOST_PERIODS) return "omitted";
      return { value: length < 2 ? null : await timelineOf(keyed, calendar, pruning, run) };
    };
  },
};
