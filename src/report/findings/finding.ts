import type { OptionalFields } from "../../analyses/all.ts";
import type { PersonalFinding, ReportCore } from "../../analyses/analysis.ts";
import { listed, roughly } from "../../base/text/wording.ts";
import { aboutSample } from "../../display/words/samples.ts";
import { DOUBTS } from "../../display/words/verdicts.ts";
import { kindSetName } from "../../hypergraph/kinds.ts";
import type { Doubt, Verdict } from "../../judge/rules/verdict.ts";
import { doubtsOf } from "../../judge/rules/verdict.ts";
import { sampleFor } from "../../judge/sampling.ts";
import type { Projection } from "../../judge/variant.ts";

export interface Finding {
  topic:
    | "chance"
    | "multipleTagging"
    | "formula"
    | "surfing"
    | "placeholders"
    | "between"
    | PersonalFinding["topic"];
  question: string;
  /** A few words. */
  answer: string;
  /** The reason for the answer, in plain words. */
  gist: string;
  /** The numbers behind the answer, in sentences. */
  detail: string;
}

export type Reply = Pick<Finding, "answer" | "gist" | "detail">;

/** All that the findings rest on. What a report leaves out is null. */
export type Evidence = Pick<ReportCore, "variants" | "ensembles" | "sampling" | "between"> &
  Pick<OptionalFields, "habits" | "topics" | "structure" | "thinned">;

export const distance = (projection: Projection): number => projection.ks.observedFiniteSize;
export const departs = ({ verdict }: { verdict: Verdict }): boolean => verdict === "departs";
export const undecided = ({ verdict }: { verdict: Verdict }): boolean => verdict === "undecided";

export function verb(count: number, singular: string, plural: string): string {
  return count === 1 ? singular : plural;
}

export function maxBy<T>(items: T[], score: (item: T) => number): T {
  return items.reduce((best, item) => (score(item) > score(best) ? item : best));
}

/** A number of projections in words. */
export function spelled(count: number): string {
  return "none one two three four five six seven eight all".split(" ")[count];
}

/** " For two of the nine one cannot tell, because …", or nothing. */
export function doubtSentence(
  judged: { cause?: Doubt; verdict: Verdict }[],
  start = "For",
): string {
  const count = judged.filter(undecided).length;
  if (count === 0) return "";
  const causes = doubtsOf(judged).map((cause) => DOUBTS[cause]);
  return ` ${start} ${spelled(count)} of the nine one cannot tell, because ${listed(causes, "or")}.`;
}

/** The measures of `structure` that depart from a null model. */
export function measuresBeyond({ structure }: Evidence, name: "degrees" | "habits") {
  return (structure?.measures ?? []).filter(({ nulls }) => nulls[name]?.verdict === "departs");
}

/** On the closure that is furthest from a null model's, if any departs from it. */
export function closureSentence(
  evidence: Evidence,
  name: "degrees" | "habits",
): string | undefined {
  const closures = measuresBeyond(evidence, name).flatMap(
    ({ name: measure, kinds, observed, nulls }) =>
      measure === "closure"
        ? { kinds, observed: observed ?? 0, drawn: nulls[name]?.mean ?? 0 }
        : [],
  );
  if (closures.length === 0) return undefined;
  const { kinds, observed, drawn } = maxBy(closures, (each) =>
    Math.abs(each.observed - each.drawn),
  );
  return aboutSample(
    sampleFor(evidence, "structure"),
    `The closure of loops between ${kindSetName(kinds)} is ${roughly(observed)}, where ${name === "degrees" ? "chance gives" : "the habits give"} ${roughly(drawn)}.`,
  );
}
