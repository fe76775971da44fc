// What the terminal and the page both say about a timeline's tables.

import { counted, listed } from "../../base/text/wording.ts";
import { DOUBTS } from "../../display/words/verdicts.ts";
import { doubtsOf } from "../../judge/rules/verdict.ts";
import { VARIANTS } from "../../prune/rules.ts";
import type { Timeline } from "./periods.ts";

/** A longer list of periods is only counted. */
const MOST_LISTED = 6;

/** What "by volume" means. Nothing for a single period. */
export function baselineInWords({ by, change }: Timeline): string[] {
  if (change === null) return [];
  const { unit, dates, keepsSittings, permutations, withDistances } = change;
  const fewer = withDistances > 0 ? `, or of ${withDistances} for distances` : "";
  return [
    `A busier ${by} has other figures even if nobody tags differently.`,
    `To show what volume alone would give, the ${keepsSittings ? "sitting" : unit}s were dealt at random into ${by}s of the same sizes.`,
    unit === "post"
      ? "A post is one user’s taggings of one resource."
      : "A user’s taggings of one resource were not kept together, since their own dates are scattered.",
    `A sitting is one user’s ${unit}s on one day.`,
    ...(dates === "day"
      ? []
      : [
          `Here nearly all taggings of a ${dates} have one date, so a sitting may be a whole ${dates}’s work.`,
        ]),
    `“By volume” is the mean of ${permutations} deals${fewer}.`,
  ];
}

/** How far the shares in a sample's periods lie from those of all the taggings. Nothing without a sample. */
export function sampleErrorSentence({ by, periods, whole }: Timeline): string | false {
  if (!whole) return false;
  const [multiple, largest] = (["multipleTagging", "giantShare"] as const).map((figure) => {
    const errors = periods.flatMap((own) =>
      whole.filter(({ period }) => period === own.period).map((all) => own[figure] - all[figure]),
    );
    return (100 * Math.max(...errors.map(Math.abs))).toFixed(1);
  });
  return `In any one ${by}, the sample’s multiple tagging is at most ${multiple} percentage points from these figures, and its largest component at most ${largest}.`;
}

/** Why distances are missing, and which taggings are. */
export function gapsOf(timeline: Timeline): string[] {
  const { by, periods } = timeline;
  const causes = doubtsOf(periods.flatMap(({ raw, pruned }) => [raw, pruned]));
  const reasons = causes.map((cause) => {
    const places = periods.flatMap((period) => {
      const variants = VARIANTS.filter((variant) => period[variant].cause === cause);
      if (variants.length === 0) return [];
      return variants.length === 1 ? `${period.period} (${variants[0]})` : period.period;
    });
    const where = places.length > MOST_LISTED ? counted(places.length, by) : listed(places);
    return `in ${where}, because ${DOUBTS[cause]}`;
  });
  return [
    reasons.length > 0 && `A dash means that one cannot tell: ${reasons.join("; ")}.`,
    undatedSentence(timeline),
  ].filter((sentence) => sentence !== false);
}

export function undatedSentence({ undated }: Timeline): string | false {
  return undated > 0 && `This leaves out ${counted(undated, "tagging")} without a time.`;
}
