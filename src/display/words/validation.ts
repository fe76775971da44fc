// What a test of pairs did and found, in the words that the terminal and the report share.

import { counted, listed, small, whole } from "../../base/text/wording.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { type ChosenNull, hasWitnesses } from "../../measure/validation/edge-nulls.ts";
import type { Validation } from "../../measure/validation/validated.ts";

const connectors = ({ via }: ProjectionSpec): string => listed(via.map((kind) => `${kind}s`));

function witnessAct({ onto }: ProjectionSpec): string {
  return onto === "tag" ? "put both tags on one resource" : "put one tag on both resources";
}

/** The result, in one sentence. */
export function resultSentence(spec: ProjectionSpec, validation: Validation): string {
  const { pairs, validated } = validation;
  const [is, shares] = validated > 1 ? ["are", "share"] : ["is", "shares"];
  const claim =
    validation.null === "habits"
      ? `${is} used together by more users, and ${shares} more ${connectors(spec)},`
      : `${shares} more ${connectors(spec)}`;
  const passed = validated === 0 ? "none" : whole(validated);
  return `Of ${counted(pairs, "pair")} of ${spec.onto}s, ${passed} ${claim} than chance allows.`;
}

/** What was counted, and what follows for albums and imitation. Empty where only one test applies. */
export function methodSentences(spec: ProjectionSpec, chosen: ChosenNull): string {
  if (chosen.fallback) return fallbackSentences(spec, chosen.fallback);
  if (chosen.null === "habits")
    return `A pair must pass two tests. One counts the users who ${witnessAct(spec)}, so one user's album (many resources with the same tags) is one piece of evidence. The other counts the ${connectors(spec)} that the two share, so one ${spec.via[0]} is one piece too, however many users copy each other.`;
  if (!hasWitnesses(spec)) return "";
  return `The test counts shared ${connectors(spec)}, whoever tagged them. So one user's album (many resources with the same tags) can be enough.`;
}

/** Why users could not be counted, and what was done instead. */
export function fallbackSentences(
  spec: ProjectionSpec,
  fallback: NonNullable<ChosenNull["fallback"]>,
): string {
  const instead = `pairs of ${spec.onto}s were tested by the ${connectors(spec)} that they share`;
  if (fallback === "oneUser")
    return `There is only one user, so agreement between users cannot be tested. Instead, ${instead}, and one album (many resources with the same tags) can be enough.`;
  const act = spec.onto === "tag" ? "two tags on one resource" : "one tag on two resources";
  return `No user put ${act}, so there are no users to count for a pair. Instead, ${instead}.`;
}

/** How sure the result is. Where no pair passed, the other test to try, if there is one. */
export function certaintySentences(spec: ProjectionSpec, validation: Validation): string {
  const { validated, fdr, threshold } = validation;
  if (validated > 0) {
    const rate = Number((100 * fdr).toPrecision(6));
    const inBoth = validation.null === "habits" ? " in both tests" : "";
    return `A pair is called validated if p, the probability that chance gives it as many, is at most ${small(threshold)}${inBoth}. With that limit, luck should account for at most ${rate}% of the validated pairs (the false discovery rate).`;
  }
  if (validation.null === "degrees") return "";
  return `The first test finds little where users are few, or seldom do that. With --null degrees, only the shared ${connectors(spec)} are tested.`;
}

/** What makes validated pairs the strongest, to follow "the pairs". */
export function strongestWords(chosen: ChosenNull): string {
  return chosen.null === "habits" ? "with the most users" : "that share the most";
}
