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

/** The answer where most projections cannot be judged, by the most frequent cause. */
const CANNOT_TELL: Partial<Record<Doubt, string>> = {
  oneUser: "With one user, one cannot tell.",
  hub: "A hub dominates it, so one cannot tell.",
};

export function chanceReply(evidence: Evidence): Reply {
  const { projections, components } = evidence.variants.raw;
  const departing = projections.filter(departs).length;
  const unclear = projections.filter(undecided).length;
  const beyondHabits = evidence.habits?.projections.filter(departs).length ?? 0;
  const isApart = components.some(({ share }) => share && departs(share));
  const measures = [...measuresBeyond(evidence, "degrees"), ...measuresBeyond(evidence, "habits")];
  const hasLoops = measures.some(({ name }) => name === "closure");
  const signs = [
    departing + beyondHabits > 0 && "how many neighbours its users, resources or tags have",
    isApart && "how much of it hangs together",
    hasLoops && "how often they form groups",
    !hasLoops && measures.length > 0 && "who goes with what",
  ].filter((sign) => sign !== false);
  const detail = [
    projectionSentences(projections) + doubtSentence(projections),
    departing === 0 &&
      beyondHabits > 0 &&
      `But ${spelled(beyondHabits)} ${verb(beyondHabits, "departs", "depart")} from draws that keep each user's habits, which vary less.`,
    componentSentence(components),
    loopSentence(evidence),
    evidence.ensembles && shuffleSentence(evidence.ensembles.raw),
  ]
    .filter(Boolean)
    .join(" ");

  if (signs.length > 0) {
    const isPlain = isApart || hasLoops || 2 * departing > projections.length - unclear;
    const gist = `It differs from chance ${listed(signs.map((sign) => `in ${sign}`))}.`;
    return { answer: isPlain ? "No." : "Only in part.", gist, detail };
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

function projectionSentences(projections: Projection[]): string {
  const departing = projections.filter(departs);
  if (departing.length === 0) {
    return "None of the nine projections is further from random tagging with the same degrees than chance allows.";
  }
  const furthest = maxBy(departing, distance);
  const { onto, via, observed, finiteSize } = furthest;
  const contrast =
    observed.edges === 0
      ? `no two ${onto}s share a ${listed(via, "or")}, where chance gives each ${amount(finiteSize.mean)} neighbours on average`
      : `a ${onto} has ${amount(observed.mean)} neighbours on average, where chance gives ${amount(finiteSize.mean)}`;
  return `${capitalised(spelled(departing.length))} of the nine projections ${verb(departing.length, "departs", "depart")} from random tagging with the same degrees. The furthest is ${projectionName(furthest)}, at a Kolmogorov–Smirnov (KS) distance of ${describeDistance(distance(furthest), furthest)}: ${observed.sample ? "in a sample, " : ""}${contrast}.`;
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
