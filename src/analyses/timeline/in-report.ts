import type { ReportPart } from "../analysis.ts";
import { calendarOf } from "./calendar.ts";
import type { Timeline } from "./periods.ts";
import { personalFinding } from "./personal.ts";
import { timelineOf } from "./run.ts";
import { wholePeriods } from "./whole.ts";

export interface TimelineField {
  /** Also null where the taggings do not span two periods. */
  timeline: Timeline | null;
}

export const part: ReportPart<Timeline> = {
  field: "timeline",
  optional: { title: "the timeline" },
  forOneUser: personalFinding,
  async prepare(stored, plan, whole) {
    const keyed = await stored.keyed();
    const ofWhole = await calendarOf(await whole.times(), undefined, plan);
    const { mostPeriods } = plan.budget(keyed.graph.counts.taggings);
    if (ofWhole.labels.length > mostPeriods) return async () => "omitted";
    const times = await stored.times();
    const calendar = stored === whole ? ofWhole : await calendarOf(times, ofWhole.by, plan);
    const all = stored !== whole && (await whole.inKeyOrder()).graph;
    const { pruning } = stored;
    return async ({ run }) => {
      if (calendar.labels.length < 2) return { value: null };
      const [timeline, periods] = await Promise.all([
        timelineOf(keyed, { ...calendar, times }, pruning, run, plan),
        all && wholePeriods(all, ofWhole, pruning, run, plan),
      ]);
      return { value: { ...timeline, ...(periods && { whole: periods }) } };
    };
  },
};
