// The words that the terminal and the page share.

import { counted, listed, percent, roughly } from "../../base/text/wording.ts";
import { sampleName } from "../../display/words/samples.ts";
import { kindSetName } from "../../hypergraph/kinds.ts";
import type { AgainstNull, JudgedMeasure, Structure } from "../../judge/structure.ts";
import type { Baseline } from "../../nulls/all.ts";
import { BASELINES } from "../../nulls/all.ts";

type Name = JudgedMeasure["name"];
type Cause = NonNullable<AgainstNull["cause"]>;

export const MEASURE_WORDS: Record<Name, { title: string; plainly: string; meaning: string }> = {
  closure: {
    title: "closure",
    plainly: "its loops",
    meaning:
      "A loop is two vertices of one kind that each share taggings with the same two of another kind, such as two users who both use the same two tags. Closure counts loops, giving less weight to those through busy vertices. It is about 1 in random data, and higher where vertices form groups.",
  },
  degreeCorrelation: {
    title: "correlation",
    plainly: "its pairing of busy vertices",
    meaning:
      "A vertex's degree is its number of taggings. The correlation of degrees runs from −1 to 1. It is positive if busy vertices go with busy ones, as when the most active users choose the most popular tags.",
  },
  // Topics raise this too, so its words must not claim agreement. Only `between` does that.
  agreement: {
    title: "repeats",
    plainly: "its repeated tags",
    meaning:
      "The share of the taggings that repeat a tag which another user has put on the same resource. Both topics and agreement between users raise it.",
  },
  distance: {
    title: "distance",
    plainly: "its distances",
    meaning:
      "The mean number of steps from one vertex to another that it can reach. A step joins two vertices of the same tagging.",
  },
};

/** "closure of users and tags", "repeats". */
export function measureName({ name, kinds }: JudgedMeasure): string {
  const { title } = MEASURE_WORDS[name];
  return name === "agreement" || name === "distance" ? title : `${title} of ${kindSetName(kinds)}`;
}

export function valueText(name: Name, value: number): string {
  return name === "agreement" ? percent(value) : roughly(value);
}

/** "3.36 ± 0.09" if it was sampled. */
export function observedText({ name, observed, margin = 0 }: JudgedMeasure): string {
  if (observed === null) return "no value";
  const text = valueText(name, observed);
  return margin > 0 ? `${text} ± ${valueText(name, Math.max(margin, 0.01))}` : text;
}

/** "0.97 to 1.02", or one figure if both ends read the same. */
export function rangeText(name: Name, { low, high }: AgainstNull): string {
  return [...new Set([low, high].map((value) => valueText(name, value)))].join(" to ");
}

/** The result in a sentence. */
export function summaryOf({ measures }: Structure): string {
  const having = (model: Baseline, verdict: AgainstNull["verdict"]): JudgedMeasure[] =>
    measures.filter(({ nulls }) => nulls[model]?.verdict === verdict);
  const namesOf = (some: JudgedMeasure[]): string =>
    listed([...new Set(some.map(({ name }) => MEASURE_WORDS[name].plainly))]);
  const beyondHabits = having("habits", "departs");
  const beyondDegrees = having("degrees", "departs");
  if (beyondHabits.length > 0) {
    return `Even with each user's habits kept, the data differs from chance in ${namesOf(beyondHabits)}.`;
  }
  if (beyondDegrees.length > 0) {
    const start = `The data differs from chance in ${namesOf(beyondDegrees)}`;
    return beyondDegrees.every(({ nulls }) => nulls.habits?.verdict === "chance")
      ? `${start}, but no longer once each user's habits are kept.`
      : `${start}, and one cannot tell whether users' habits account for that.`;
  }
  const judged = measures.filter(({ nulls }) => nulls.degrees !== null).length;
  const open = having("degrees", "undecided").length;
  if (open === 0) return "Loops and distances are as chance would have them.";
  return `Nothing is seen to differ from chance, but for ${open} of ${counted(judged, "measure")} one cannot tell.`;
}

/** Where the marks and ranges of the null models come from. */
export function drawsInWords({ draws, spreadFrom }: Structure): string {
  if (!spreadFrom) {
    return `Each null model was drawn ${counted(draws, "time")}. Its mark is the mean of the draws, and its range holds at least 95% of them.`;
  }
  return `Each null model was drawn once from all the taggings, which gives its mark. Its range is as wide as that of ${counted(draws, "draw")} from ${sampleName(spreadFrom)}. A sample varies more than the whole, so the ranges are cautious.`;
}

/** A sentence for each cause of "cannot tell" and of "no value" that occurs. */
export function caveatsOf({ draws, measures, spreadFrom }: Structure): string[] {
  const causes = new Set<string>(
    measures.flatMap(({ nulls }) => BASELINES.flatMap((model) => nulls[model]?.cause ?? [])),
  );
  const isUndefined = (name: Name): boolean =>
    measures.some(
      (measure) =>
        measure.name === name && BASELINES.some((model) => measure.nulls[model] === null),
    );
  const because: Record<Cause, string> = {
    littleMoved:
      "One cannot tell against users' habits, because too few taggings can move while those are kept. With one user, none can.",
    noise:
      "Where taggings or loops are few, one cannot tell: chance alone varies so much that a sizeable difference could hide in it.",
    fewDraws: `In some cases one cannot tell from ${counted(draws, "draw")}. Try "hyperfolk structure" with --shuffles ${10 * Math.max(9, draws) + 9}.`,
  };
  if (spreadFrom) {
    because.noise = because.fewDraws =
      'In some cases one cannot tell from ranges that wide. Try "hyperfolk structure", which takes every draw from all the taggings.';
  }
  return [
    ...new Set(Object.entries(because).map(([cause, sentence]) => causes.has(cause) && sentence)),
    isUndefined("closure") &&
      "Closure has no value where no loop could form, as when each resource has one user.",
    isUndefined("degreeCorrelation") &&
      "A correlation has no value where all the vertices of one kind have the same degree.",
  ].filter((sentence) => sentence !== false);
}
