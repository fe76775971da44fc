// The second finding: what multiple tagging accounts for, and what remains.

import { percent } from "../../base/text/wording.ts";
import { SHARE_LIMITS } from "../../display/words/between.ts";
import { aboutSample } from "../../display/words/samples.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { projectionName } from "../../hypergraph/kinds.ts";
import { couldMove } from "../../judge/rules/rung.ts";
import { THRESHOLDS } from "../../judge/rules/thresholds.ts";
import { rawProjectionsFor, sampleFor } from "../../judge/sampling.ts";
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
import { haveOwners } from "./site-rules.ts";

const MEANING =
  "Multiple tagging is one user giving a resource several tags, or one tag to many resources.";

const SAMPLE_CAVEAT =
  "A sample has less agreement between users, so the share in all the taggings may be lower.";

export function multipleTaggingReply(evidence: Evidence): Reply {
  const { answer, gist, detail } = replyTo(evidence);
  return { answer, gist: `${MEANING} ${gist}`.trim(), detail };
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
      gist: `${why}, so its share cannot be measured.`,
      detail: `${why}, so a draw that keeps the habits is ${isAlone ? "" : "nearly "}the data itself. ${byThePaper}`,
    };
  }

  const { explained, projections, moved } = habits;
  const before = mean(
    rawProjectionsFor(evidence, "habits").projections.map(({ ks }) => ks.observedFiniteSize),
  );
  const after = mean(projections.map(({ ks }) => ks));
  const left = projections.filter(departs);
  const isLeft = isBeyondHabits(evidence);
  const isAllButNoise =
    !isLeft && explained < THRESHOLDS.explained.most && !projections.some(undecided);
  // A resource with one owner stays with them by rule.
  const stiffest = haveOwners(raw) || moved.tag < moved.resource ? "tag" : "resource";
  const detail = [
    aboutSample(
      sample,
      `Draws that keep each user's habits take the mean distance of the nine projections from ${before.toFixed(2)} to ${after.toFixed(2)}, with no tagging thrown away.`,
    ),
    departingSentence("Against them,", left, ({ ks }) => ks) + doubtSentence(projections),
    closureSentence(evidence, "habits"),
    moved[stiffest] < 0.5 &&
      `Only ${percent(moved[stiffest], 0)} of the taggings could get another ${stiffest}, so the share may be too high.`,
    byThePaper,
  ]
    .filter(Boolean)
    .join(" ");
  const answer = isAllButNoise ? "All that stands out from noise." : shareInWords(explained);
  const gist = [
    answer.includes("%") && SHARE_LIMITS,
    !isLeft && "Once it is allowed for, no test finds more.",
    sample && SAMPLE_CAVEAT,
  ]
    .filter(Boolean)
    .join(" ");
  return {
    answer: sample ? `${answer.slice(0, -1)}, in a sample.` : answer,
    gist,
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

/** Whether any test finds more than the draws have that keep users' habits. */
function isBeyondHabits(evidence: Evidence): boolean {
  return (
    Object.values(evidence.between).includes("found") ||
    measuresBeyond(evidence, "habits").length > 0 ||
    (evidence.habits?.projections.some(departs) ?? false)
  );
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
  if (habits && isBeyondHabits(evidence)) {
    return {
      answer: "None to speak of.",
      gist: "What differs from chance also differs from draws that keep it.",
      detail: `The departure stays when draws keep each user's habits. ${detail}`,
    };
  }
  const measures = measuresBeyond(evidence, "degrees");
  if (measures.length > 0 && measures.every(({ nulls }) => nulls.habits?.verdict === "chance")) {
    return {
      answer: "All that stands out from noise.",
      gist: "Once it is allowed for, no test finds more.",
      detail: `The departure goes when draws keep each user's habits. ${detail}`,
    };
  }
  if (measures.length > 0 || variants.raw.components.some(({ share }) => share && departs(share))) {
    const gist = "Its share is measured on the numbers of neighbours, and those do not depart.";
    return { answer: "One cannot tell.", gist, detail: `${gist} ${detail}` };
  }
  if (2 * variants.raw.projections.filter(undecided).length > variants.raw.projections.length) {
    const gist =
      "Its share is measured on the numbers of neighbours, and for most of those one cannot tell.";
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
