import type { ReportPart } from "../analysis.ts";
import { MOST_TAGGINGS_IN_DETAIL } from "../analysis.ts";
import { calendarOf } from "./calendar.ts";
import type { Timeline } from "./periods.ts";
import { personalFinding } from "./personal.ts";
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
  forOneUser: personalFinding,
  async prepare(stored, plan) {
    const keyed = await stored.keyed();
    const calendar = await calendarOf(await stored.times(), undefined, plan);
    const { pruning } = stored;
    return async ({ run }) => {
      const { length } = calendar.labels;
      if (!plan.full && length > MOST_PERIODS) return "omitted";
      return { value: length < 2 ? null : await timelineOf(keyed, calendar, pruning, run, plan) };
    };
  },
};
