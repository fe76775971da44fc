// What the terminal and the page both say about a timeline.

import { counted, listed, small } from "../../base/text/wording.ts";
import { DOUBTS } from "../../display/words/verdicts.ts";
import type { Tested } from "../../judge/rules/change.ts";
import { THRESHOLDS } from "../../judge/rules/thresholds.ts";
import { doubtsOf } from "../../judge/rules/verdict.ts";
import { VARIANTS } from "../../prune/rules.ts";
import type { Timeline } from "./periods.ts";
import { COMPARED } from "./tables.ts";

/** A longer list of periods is only counted. */
const MOST_LISTED = 6;

const CLAUSES: Record<Tested, (value: string) => string> = {
  multipleTagging: (value) => `multiple tagging is ${value}`,
  giantShare: (value) => `the largest component holds ${value} of the resources`,
  newTags: (value) => `the number of new tags is ${value}`,
};

/** The result in one sentence. */
export function conclusionOf({ by, periods, change }: Timeline): string {
  if (change === null)
    return `All dated taggings fall into one ${by}, so there is no change to see.`;
  if (change.verdict === "undecided") {
    return `One cannot tell whether tagging changed, because fewer than two ${by}s have ${THRESHOLDS.change.fewestPosts} ${change.unit}s or more.`;
  }
  const [clearest] = change.beyondVolume;
  const period = periods.find((each) => each.period === clearest?.period);
  if (!period?.volumeAlone) {
    return `No change shows beyond volume: the ${by}s differ no more than their numbers of taggings explain.`;
  }
  const { figure } = clearest;
  const [own, expected] = [period[figure], period.volumeAlone[figure].mean].map((value) =>
    COMPARED[figure].format(value),
  );
  return `Something besides volume changed over the ${by}s: in ${period.period} ${CLAUSES[figure](own)}, where volume alone would give ${expected}.`;
}

/** What "by volume" means. Nothing for a single period. */
export function baselineInWords({ by, change }: Timeline): string[] {
  if (change === null) return [];
  const { unit, permutations, withDistances } = change;
  const fewer = withDistances > 0 ? `, or of ${withDistances} for distances` : "";
  return [
    `A busier ${by} has other figures even if nobody tags differently.`,
    `To show what volume alone would give, the ${unit}s were dealt at random into ${by}s of the same sizes.`,
    unit === "post"
      ? "A post is one user’s taggings of one resource."
      : "A user’s taggings of one resource were not kept together, since their own dates are scattered.",
    `“By volume” is the mean of ${permutations} such deals${fewer}.`,
  ];
}

/** How the conclusion was reached, if there was a test. */
export function testInWords({ by, change }: Timeline, isOneUser = false): string[] {
  if (!change?.p) return [];
  const bound = change.p === 1 / (change.permutations + 1) ? "at most " : "";
  return [
    `One test covers multiple tagging, the largest component and new tags, in every ${by} with ${THRESHOLDS.change.fewestPosts} ${change.unit}s or more.`,
    `Random dates would give a figure as unusual as the data’s with a probability of ${bound}${small(change.p)}.`,
    ...(change.verdict === "changed"
      ? [
          "In the tables, a * marks what volume does not explain.",
          ...(isOneUser
            ? []
            : [
                `People may have changed how they tag, or different people may have been active in different ${by}s.`,
              ]),
        ]
      : []),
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
