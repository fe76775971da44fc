// The second finding: what multiple tagging accounts for, and what remains.

import { percent } from "../../base/text/wording.ts";
import { aboutSample } from "../../display/words/samples.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import type { Habits } from "../../judge/ladder.ts";
import { meanDistances } from "../../judge/ladder.ts";
import { couldMove } from "../../judge/rules/rung.ts";
import { THRESHOLDS } from "../../judge/rules/thresholds.ts";
import { sampleFor } from "../../judge/sampling.ts";
import { mean } from "../../judge/statistics/summary.ts";
import type { Evidence, Reply } from "./finding.ts";
import {
  closureSentence,
  departs,
  distance,
  doubtSentence,
  maxBy,
  measuresBeyond,
  spelled,
  undecided,
  verb,
} from "./finding.ts";

const MEANING =
  "Multiple tagging is one user giving a resource several tags, or one tag to many resources.";

const SAMPLE_CAVEAT =
  "A sample has less agreement between users, so the share in all the taggings may be lower.";

export function multipleTaggingReply(evidence: Evidence): Reply {
  const { answer, gist, detail } = replyTo(evidence);
  return { answer, gist: `${MEANING} ${gist}`, detail };
}

function replyTo(evidence: Evidence): Reply {
  const { variants, habits } = evidence;
  const { raw } = variants;
  if (removedShare(variants) === 0) {
    const detail = "Pruning finds no multiple tagging to remove.";
    return { answer: "None.", gist: "This folksonomy has none.", detail };
  }
  if (!raw.projections.some(departs)) return withoutDeparture(evidence);
  if (habits === null) return byPruning(evidence);
  const sample = sampleFor(evidence, "habits");
  const byThePaper = pruningSentences(evidence);
  if (habits.explained === null) {
    if (sample && couldMove(habits.moved)) return byPruning(evidence);
    const isAlone = raw.counts.user === 1;
    const why = isAlone
      ? "With one user, there is nobody to swap with"
      : "These users' habits leave hardly a tagging free to move";
    return {
      answer: isAlone ? "With one user, one cannot tell." : "One cannot tell.",
      gist: `${why}, so it cannot be set apart from topics.`,
      detail: `${why}, so a draw that keeps the habits is ${isAlone ? "" : "nearly "}the data itself. ${byThePaper}`,
    };
  }

  const { explained, projections, moved } = habits;
  const means = meanDistances(habits);
  const left = projections.filter(departs);
  const rest = remainderOf(evidence, habits);
  const isAllButNoise =
    left.length === 0 && explained < THRESHOLDS.explained.most && !projections.some(undecided);
  const leastMoved = Math.min(moved.resource, moved.tag);
  const detail = [
    aboutSample(
      sample,
      `Draws that keep each user's habits take the mean distance of the nine projections from ${means.degrees.toFixed(2)} to ${means.habits.toFixed(2)}, with no tagging thrown away.`,
    ),
    departingSentence("Against them,", left, ({ ks }) => ks) + doubtSentence(projections),
    agreementSentence(habits),
    closureSentence(evidence, "habits"),
    leastMoved < 0.5 &&
      `Only ${percent(leastMoved, 0)} of the taggings could get another ${moved.tag < moved.resource ? "tag" : "resource"}, so the share may be too high.`,
    byThePaper,
  ]
    .filter(Boolean)
    .join(" ");
  const answer = isAllButNoise ? "All that stands out from noise." : shareInWords(explained);
  const gist = rest
    ? `What remains lies between users: ${rest}.`
    : "Once that is allowed for, no test finds more.";
  return {
    answer: sample ? `${answer.slice(0, -1)}, in a sample.` : answer,
    gist: sample ? `${gist} ${SAMPLE_CAVEAT}` : gist,
    detail,
  };
}

function removedShare({ raw, pruned }: Evidence["variants"]): number {
  return 1 - pruned.counts.taggings / raw.counts.taggings;
}

function shareInWords(share: number): string {
  const { most, part, little } = THRESHOLDS.explained;
  if (share < little) return "None to speak of.";
  const size = share >= most ? "Most of it" : share >= part ? "Part of it" : "Little of it";
  return `${size}: ${percent(share, 0)}.`;
}

/** What the data has beyond users' habits, in plain words, or nothing. */
function remainderOf(evidence: Evidence, { projections }: Habits): string {
  const measures = measuresBeyond(evidence, "habits");
  const isHigh = (wanted: string): boolean =>
    measures.some(
      ({ name, observed, nulls }) => name === wanted && (observed ?? 0) > (nulls.habits?.mean ?? 0),
    );
  const agree =
    isHigh("agreement") || projections.some(({ steps }) => steps.agreement > THRESHOLDS.departure);
  const parts = [
    agree && "they agree on which tags a resource gets",
    isHigh("closure") && "they gather around topics or in communities",
  ].filter((part) => part !== false);
  if (parts.length > 0) return parts.join(", and ");
  return measures.length > 0 || projections.some(departs)
    ? "they do not choose independently of each other"
    : "";
}

/** On the projection that agreement does most for. */
function agreementSentence({ projections }: Habits): string | undefined {
  const best = maxBy(projections, ({ steps }) => steps.agreement);
  if (!best.agreement || best.steps.agreement <= THRESHOLDS.departure) return undefined;
  const rest = departs(best.agreement) ? ", which leaves topics" : "";
  return `Keeping instead how many users agree on each tag of a resource takes ${projectionName(best)} from ${best.ks.toFixed(2)} to ${best.agreement.ks.toFixed(2)}${rest}.`;
}

function departingSentence<T extends ProjectionSpec>(
  start: string,
  left: T[],
  score: (each: T) => number,
): string {
  if (left.length === 0) return `${start} none departs.`;
  const worst = maxBy(left, score);
  return `${start} ${spelled(left.length)} ${verb(left.length, "departs:", "depart, most of all")} ${projectionName(worst)} (${score(worst).toFixed(2)}).`;
}

/** No projection departs, although other tests may. */
function withoutDeparture(evidence: Evidence): Reply {
  const { variants, habits } = evidence;
  const detail = `Pruning multiple tagging removes ${percent(removedShare(variants), 0)} of the taggings.`;
  const rest = habits && remainderOf(evidence, habits);
  if (rest) {
    return {
      answer: "None to speak of.",
      gist: `What departs lies between users: ${rest}.`,
      detail: `The departure stays when draws keep each user's habits. ${detail}`,
    };
  }
  const measures = measuresBeyond(evidence, "degrees");
  if (measures.length > 0 && measures.every(({ nulls }) => nulls.habits?.verdict === "chance")) {
    return {
      answer: "All that stands out from noise.",
      gist: "Once that is allowed for, no test finds more.",
      detail: `The departure goes when draws keep each user's habits. ${detail}`,
    };
  }
  if (measures.length > 0 || variants.raw.components.some(({ share }) => share && departs(share))) {
    const gist = "Its share is measured on the numbers of neighbours, and those do not depart.";
    return { answer: "One cannot tell.", gist, detail: `${gist} ${detail}` };
  }
  return {
    answer: "There is no departure to explain.",
    gist: "Even random tagging has some.",
    detail,
  };
}

/** The mean distance of the projections that depart, in the raw data and once it is pruned or thinned. */
function meansOfDeparting({ variants: { raw, pruned }, thinned }: Evidence) {
  const departed = raw.projections.flatMap((projection, i) => (departs(projection) ? [i] : []));
  const meanOf = (projections: { ks: { observedFiniteSize: number } }[]): number =>
    mean(departed.map((i) => projections[i].ks.observedFiniteSize));
  return {
    departed,
    before: meanOf(raw.projections),
    after: meanOf(pruned.projections),
    subset: thinned && meanOf(thinned.projections),
  };
}

function pruningSentences(evidence: Evidence): string {
  const { before, after, subset } = meansOfDeparting(evidence);
  const beside =
    subset === null ? "" : ` A random subset of the same size has ${subset.toFixed(2)}.`;
  return `Pruning multiple tagging, as the paper does, removes ${percent(removedShare(evidence.variants), 0)} of the taggings, and takes the mean distance of the departing projections from ${before.toFixed(2)} to ${after.toFixed(2)}.${beside}`;
}

/** For a report without the draws that keep users' habits, or with a sample in which nothing departs. */
function byPruning(evidence: Evidence): Reply {
  const { projections } = evidence.variants.pruned;
  const { departed, before, after } = meansOfDeparting(evidence);
  // Where the pruned distances are mostly noise, so is any share made from them.
  const noisy = departed.filter(
    (i) => undecided(projections[i]) && projections[i].cause !== "noDraws",
  );
  const caveat =
    "This share comes from pruning, which also thins the data, so it is only an association.";
  const isNoise = 2 * noisy.length > departed.length;
  return {
    answer: isNoise ? "Too little is left to tell." : shareInWords(1 - after / before),
    gist: isNoise ? "Without it, too few taggings remain to compare." : caveat,
    detail: `${pruningSentences(evidence)} ${departingSentence("After that,", projections.filter(departs), distance)}${doubtSentence(projections, "Once pruned, for")}${isNoise ? "" : ` ${caveat}`}`,
  };
}
