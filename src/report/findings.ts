import type { NamedVertex } from "../hypergraph/degrees.ts";
import { KINDS, kindSetName, projectionName } from "../hypergraph/kinds.ts";
import type { Ensemble } from "../inference/monte-carlo.ts";
import { describeDistance } from "../inference/sampling.ts";
import {
  type Components,
  largestShare,
  type Projection,
  type Variant,
} from "../inference/variant.ts";
import { THRESHOLDS } from "../inference/verdict.ts";
import {
  amount,
  capitalised,
  counted,
  listed,
  percent,
  quoted,
  small,
  whole,
} from "../text/wording.ts";

export interface Finding {
  topic: "chance" | "multipleTagging" | "formula" | "surfing" | "placeholders";
  question: string;
  /** A few words. */
  answer: string;
  /** The numbers behind the answer, in sentences. */
  detail: string;
}

type Reply = Pick<Finding, "answer" | "detail">;

export function findingsOf(
  raw: Variant,
  pruned: Variant,
  placeholders: NamedVertex[],
  ensemble?: Ensemble,
): Finding[] {
  const findings: Finding[] = [
    { topic: "chance", question: "Is this folksonomy as chance would have it?", ...chance(raw) },
    {
      topic: "multipleTagging",
      question: "How much of the departure goes with multiple tagging?",
      ...multipleTagging(raw, pruned),
    },
    { topic: "formula", question: "Does the paper's formula apply?", ...formula(raw, pruned) },
    { topic: "surfing", question: "Can one surf it?", ...surfing(raw) },
  ];
  if (ensemble) findings[0].detail += ` ${againstShuffles(ensemble)}`;
  if (placeholders.length > 0) {
    const question = "Are there placeholder tags?";
    findings.push({ topic: "placeholders", question, ...placeholderReply(placeholders, raw) });
  }
  return findings;
}

const distance = (projection: Projection): number => projection.ks.observedFiniteSize;
const departs = (projection: Projection): boolean => projection.verdict === "departs";
const undecided = (projection: Projection): boolean => projection.verdict === "undecided";
const verb = (count: number, singular: string, plural: string): string =>
  count === 1 ? singular : plural;

function maxBy<T>(items: T[], score: (item: T) => number): T {
  return items.reduce((best, item) => (score(item) > score(best) ? item : best));
}

/** A number of projections in words. */
function spelled(count: number): string {
  return "none one two three four five six seven eight all".split(" ")[count];
}

function tooNoisy(count: number): string {
  return `${spelled(count)} ${verb(count, "has", "have")} too few vertices, or too dominant a hub, to tell.`;
}

function chance({ projections }: Variant): Reply {
  const departing = projections.filter(departs);
  const unclear = projections.filter(undecided).length;
  const caveat = unclear > 0 ? ` Of the nine, ${tooNoisy(unclear)}` : "";
  if (departing.length === 0) {
    const most = 2 * unclear > projections.length;
    return {
      answer: most ? "It is too small to tell." : unclear > 0 ? "Yes, where one can tell." : "Yes.",
      detail: `None of the nine projections is further from random tagging with the same degrees than chance allows.${caveat}`,
    };
  }
  const furthest = maxBy(departing, distance);
  const { onto, via, observed, finiteSize } = furthest;
  const contrast =
    observed.edges === 0
      ? `no two ${onto}s share a ${listed(via, "or")}, where chance gives each ${amount(finiteSize.mean)} neighbours on average`
      : `a ${onto} has ${amount(observed.mean)} neighbours on average, where chance gives ${amount(finiteSize.mean)}`;
  return {
    answer: 2 * departing.length > projections.length - unclear ? "No." : "Only in part.",
    detail: `${capitalised(spelled(departing.length))} of the nine projections ${verb(departing.length, "departs", "depart")} from random tagging with the same degrees. The furthest is ${projectionName(furthest)}, at a Kolmogorov–Smirnov (KS) distance of ${describeDistance(distance(furthest), furthest)}: ${observed.sample ? "in a sample, " : ""}${contrast}.${caveat}`,
  };
}

function againstShuffles({ shuffles, projections }: Ensemble): string {
  const beyond = projections.filter(
    ({ ks }) => ks.observedFiniteSize.p < 1.5 / (shuffles + 1),
  ).length;
  const all = shuffles === 1 ? "the one shuffle" : `all ${whole(shuffles)} shuffles`;
  return `${capitalised(spelled(beyond))} of the nine ${verb(beyond, "lies", "lie")} further out than ${all} (p = ${small(1 / (shuffles + 1))}).`;
}

function multipleTagging(raw: Variant, pruned: Variant): Reply {
  const removed = 1 - pruned.counts.taggings / raw.counts.taggings;
  if (removed === 0)
    return { answer: "None.", detail: "Pruning finds no multiple tagging to remove." };
  const pruning = `Pruning multiple tagging removes ${percent(removed, 0)} of the taggings`;
  const departed = raw.projections.flatMap((projection, i) => (departs(projection) ? [i] : []));
  if (departed.length === 0)
    return { answer: "There is no departure to explain.", detail: `${pruning}.` };

  const meanDistance = ({ projections }: Variant): number =>
    departed.reduce((sum, i) => sum + distance(projections[i]), 0) / departed.length;
  const [before, after] = [raw, pruned].map(meanDistance);
  const explained = 1 - after / before;
  const { most, part, little } = THRESHOLDS.explained;
  const size = explained >= most ? "Most of it" : explained >= part ? "Part of it" : "Little of it";
  const left = pruned.projections.filter(departs);
  const unclear = pruned.projections.filter(undecided).length;
  const remainder =
    left.length === 0
      ? "After that, none departs."
      : `After that, ${spelled(left.length)} ${verb(left.length, "departs:", "depart, most of all")} ${projectionName(maxBy(left, distance))} (${distance(maxBy(left, distance)).toFixed(2)}).`;
  const answer = explained >= little ? `${size}: ${percent(explained, 0)}.` : "None to speak of.";
  // Where the pruned distances are mostly noise, so is any share made from them.
  const noisy = departed.filter((i) => undecided(pruned.projections[i])).length;
  return {
    answer: 2 * noisy > departed.length ? "Too little is left to tell." : answer,
    detail: `${pruning}, and takes the mean distance of the departing projections from ${before.toFixed(2)} to ${after.toFixed(2)}. ${remainder}${unclear > 0 ? ` Once pruned, ${tooNoisy(unclear)}` : ""}`,
  };
}

function formula(raw: Variant, pruned: Variant): Reply {
  const [inRaw, inPruned] = [raw, pruned].map(
    ({ projections }) => projections.filter(({ formulaApplies }) => formulaApplies).length,
  );
  const [before, after] = [raw, pruned].map(({ projections }) =>
    projections
      .find(({ onto, via }) => onto === "resource" && via.length === 2)
      ?.ks.observedTheory.toFixed(2),
  );
  const paperCase = `For resources via user and tag, the paper's own case, the distance from data to formula is ${before} raw and ${after} pruned.`;
  const failing = raw.projections.filter(({ formulaApplies }) => !formulaApplies);
  const answer =
    inRaw === inPruned
      ? `To ${spelled(inRaw)} of the nine projections.`
      : `To ${spelled(inRaw)} of the nine projections; to ${spelled(inPruned)} once pruned.`;
  const left = pruned.projections.filter(({ formulaApplies }) => !formulaApplies);
  const remainder =
    left.length > 0 && left.length <= 3
      ? `Once pruned, it fails for ${left.map(projectionName).join(", and for ")}. `
      : "";
  if (failing.length === 0) return { answer, detail: remainder + paperCase };

  const worst = maxBy(failing, ({ ks }) => ks.theoryFiniteSize);
  const vertices = raw.counts[worst.onto];
  const example =
    worst.theory.mean > vertices - 1
      ? `for ${projectionName(worst)} it predicts ${amount(worst.theory.mean)} neighbours on average, among ${counted(vertices, worst.onto)}`
      : `for ${projectionName(worst)} it is ${worst.ks.theoryFiniteSize.toFixed(2)} away from what chance gives`;
  return {
    answer,
    detail: `It assumes an infinite network and counts a neighbour once per path, so at this size it can miss even random data: ${example}. ${remainder}${paperCase}`,
  };
}

function surfing({ components: [all, ...pairs], counts }: Variant): Reply {
  const reach = largestShare(all, counts, "resource");
  const { yes, mostly, partly } = THRESHOLDS.surfing;
  const shares = KINDS.map((kind) => `${percent(largestShare(all, counts, kind))} of ${kind}s`);
  const prediction = all.criterion.giant
    ? `theory predicts ${percent(all.predicted.resource ?? 0)} of resources`
    : "theory predicts no giant component";
  const pairReach = ({ kinds, largest }: Components): number =>
    kinds.reduce((sum, kind) => sum + (largest[kind] ?? 0), 0) /
    kinds.reduce((sum, kind) => sum + counts[kind], 0);
  const weakest = maxBy(pairs, (pair) => -pairReach(pair));
  const limit =
    pairReach(weakest) < mostly && reach >= mostly
      ? ` Through ${kindSetName(weakest.kinds)} alone it falls apart, into ${counted(weakest.count, "component")}.`
      : "";
  return {
    answer:
      reach >= yes ? "Yes." : reach >= mostly ? "Mostly." : reach >= partly ? "In part." : "No.",
    detail: `The largest component holds ${listed(shares)}; ${prediction}.${limit}`,
  };
}

function placeholderReply(tags: NamedVertex[], { counts }: Variant): Reply {
  const taggings = tags.reduce((sum, { degree }) => sum + degree, 0);
  const examples = tags.slice(0, 3).map(({ name, degree }) => `${quoted(name)} (${whole(degree)})`);
  if (tags.length > 3) examples.push(`${whole(tags.length - 3)} more`);
  return {
    answer: `Probably, on ${percent(taggings / counts.taggings)} of the taggings.`,
    detail: `${listed(examples)} ${verb(tags.length, "looks", "look")} like the work of a site or an importer, not of a user. One such tag can dominate the projections via tag; --drop-tag leaves it out.`,
  };
}
