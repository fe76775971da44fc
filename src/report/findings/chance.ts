// The first finding, which weighs all the evidence against chance.

import { amount, capitalised, listed, percent, small, whole } from "../../base/text/wording.ts";
import { describeDistance } from "../../display/words/samples.ts";
import { DOUBTS } from "../../display/words/verdicts.ts";
import { kindSetName, projectionName } from "../../hypergraph/kinds.ts";
import type { Ensemble } from "../../judge/ensemble.ts";
import type { Doubt } from "../../judge/rules/verdict.ts";
import { doubtsOf } from "../../judge/rules/verdict.ts";
import type { Components, Projection } from "../../judge/variant.ts";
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
import { isRuled, siteRules } from "./site-rules.ts";

/** The answer where most projections cannot be judged, by the most frequent cause. */
const CANNOT_TELL: Partial<Record<Doubt, string>> = {
  oneUser: "With one user, one cannot tell.",
  hub: "A hub dominates it, so one cannot tell.",
};

export function chanceReply(evidence: Evidence): Reply {
  const { raw } = evidence.variants;
  const { projections } = raw;
  const rules = siteRules(raw);
  // What a rule of the site decides is no evidence, for or against.
  const free = projections.filter(({ onto, via }) => !isRuled(raw, [onto, ...via]));
  const components = raw.components.filter(({ kinds }) => !isRuled(raw, kinds));
  const departing = free.filter(departs).length;
  const unclear = free.filter(undecided).length;
  const beyondHabits = evidence.habits?.projections.filter(departs).length ?? 0;
  const isApart = components.some(({ share }) => share && departs(share));
  const measures = [...measuresBeyond(evidence, "degrees"), ...measuresBeyond(evidence, "habits")];
  const { topics, agreement } = evidence.between;
  const hasGroups = topics === "found" || measures.some(({ name }) => name === "closure");
  const signs = [
    departing + beyondHabits > 0 && "how many neighbours its users, resources or tags have",
    isApart && "how much of it hangs together",
    hasGroups && "how often they form groups",
    !hasGroups && (measures.length > 0 || agreement === "found") && "who goes with what",
  ].filter((sign) => sign !== false);
  const ofRules =
    rules.length > 0 &&
    `${capitalised(listed(rules))}, which looks like a rule of the site, and not like something that its users chose.`;
  const detail = [
    projectionSentences(projections, free) + doubtSentence(projections),
    departing === 0 &&
      beyondHabits > 0 &&
      `But ${spelled(beyondHabits)} ${verb(beyondHabits, "departs", "depart")} from draws that keep each user's habits, which vary less.`,
    componentSentence(components),
    loopSentence(evidence),
    ofRules,
    evidence.ensembles && shuffleSentence(evidence.ensembles.raw),
  ]
    .filter(Boolean)
    .join(" ");

  if (signs.length > 0) {
    const isPlain = isApart || hasGroups || 2 * departing > free.length - unclear;
    const gist = `It differs from chance ${listed(signs.map((sign) => `in ${sign}`))}.${ofRules ? ` ${ofRules}` : ""}`;
    return { answer: isPlain ? "No." : "Only in part.", gist, detail };
  }
  if (ofRules) {
    const gist = `${ofRules} No test finds more than that.`;
    return { answer: "Apart from a rule of the site, nothing is seen to differ.", gist, detail };
  }
  if (unclear === 0)
    return { answer: "Yes.", gist: "No test finds more than chance would give.", detail };
  const [cause] = doubtsOf(projections);
  const most = 2 * unclear > projections.length;
  return {
    answer: most ? (CANNOT_TELL[cause] ?? "It is too small to tell.") : "Yes, where one can tell.",
    gist: `No test finds more than chance would give. But ${most ? "most" : "some"} could miss a large difference, because ${DOUBTS[cause]}.`,
    detail,
  };
}

/** `free` are those that no rule of the site decides. */
function projectionSentences(projections: Projection[], free: Projection[]): string {
  const departing = projections.filter(departs);
  if (departing.length === 0) {
    return "None of the nine projections is further from random tagging with the same degrees than chance allows.";
  }
  const count = `${capitalised(spelled(departing.length))} of the nine projections ${verb(departing.length, "departs", "depart")} from random tagging with the same degrees.`;
  const evident = free.filter(departs);
  if (evident.length === 0) return count;
  const furthest = maxBy(evident, distance);
  const { onto, observed, finiteSize } = furthest;
  const start = evident.length < departing.length ? "Apart from the site's rule, the" : "The";
  return `${count} ${start} furthest is ${projectionName(furthest)}, at a Kolmogorov–Smirnov (KS) distance of ${describeDistance(distance(furthest), furthest)}: ${observed.sample ? "in a sample, " : ""}a ${onto} has ${amount(observed.mean)} neighbours on average, where chance gives ${amount(finiteSize.mean)}.`;
}

/** On all three kinds if they depart, and otherwise on the pair that is furthest from chance. */
function componentSentence(components: Components[]): string | undefined {
  const apart = components.flatMap(({ kinds, share }) =>
    share && departs(share) ? { kinds, ...share } : [],
  );
  if (apart.length === 0) return undefined;
  const { kinds, observed, chance } =
    apart[0].kinds.length === 3
      ? apart[0]
      : maxBy(apart, (each) => Math.abs(each.observed - each.chance));
  const vertices = kinds.length === 3 ? "all vertices" : `the ${kindSetName(kinds)}, taken alone`;
  return `The largest component holds ${percent(observed, 0)} of ${vertices}, where chance gives ${percent(chance, 0)}.`;
}

function loopSentence(evidence: Evidence): string | undefined {
  if (evidence.structure === null)
    return "Loops, which show groups that these tests can miss, were not counted.";
  return closureSentence(evidence, "degrees") ?? closureSentence(evidence, "habits");
}

function shuffleSentence({ shuffles, projections }: Ensemble): string {
  const beyond = projections.filter(
    ({ ks }) => ks.observedFiniteSize.p < 1.5 / (shuffles + 1),
  ).length;
  const all = shuffles === 1 ? "the one shuffle" : `all ${whole(shuffles)} shuffles`;
  return `${capitalised(spelled(beyond))} of the nine ${verb(beyond, "lies", "lie")} further out than ${all} (p = ${small(1 / (shuffles + 1))}).`;
}
