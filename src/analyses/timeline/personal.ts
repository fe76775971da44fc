import { counted, whole } from "../../base/text/wording.ts";
import type { PersonalFinding } from "../analysis.ts";
import { conclusionOf } from "./change-words.ts";
import type { Timeline } from "./periods.ts";

export function personalFinding(timeline: Timeline | null): PersonalFinding {
  const head = { topic: "growth", question: "How has it grown?" } as const;
  if (timeline === null) {
    const gist = "The taggings have no dates, or all fall into one month.";
    return { ...head, answer: "One cannot tell.", gist };
  }
  const { by } = timeline;
  const periods = timeline.whole ?? timeline.periods;
  const [first, last] = [periods[0], periods[periods.length - 1]];
  const busiest = periods.reduce((best, each) =>
    each.counts.taggings > best.counts.taggings ? each : best,
  );
  return {
    ...head,
    answer: `From ${counted(first.tagsSoFar, "tag")} in ${first.period} to ${whole(last.tagsSoFar)} in ${last.period}.`,
    gist: `The busiest ${by} was ${busiest.period}, with ${counted(busiest.counts.taggings, "tagging")}. The last one brought ${counted(last.newTags, "new tag")}. ${conclusionOf(timeline)}`,
  };
}
