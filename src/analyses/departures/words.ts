// What the terminal and the page share in showing who departs.

import { percent } from "../../base/text/wording.ts";
import { KINDS, type ProjectionSpec, projectionName } from "../../hypergraph/kinds.ts";
import { THRESHOLDS } from "../../judge/rules/thresholds.ts";
import type { Departures } from "./lists.ts";
import { LEAST_UNIT } from "./standings.ts";

/** The projections onto one kind together, as they are shown. */
export function inKindOrder(lists: Departures[]): Departures[] {
  return KINDS.flatMap((kind) => lists.filter(({ onto }) => onto === kind));
}

export function scoreSentences(draws: number): string {
  return `Each table has the vertices whose number of neighbours is furthest from one of two null models. “By degrees” is what chance gives for as many taggings. “By habits” is the mean of ${draws} draws that also keep each user's own way of tagging. A score is the difference in standard deviations, taken as at least ${percent(LEAST_UNIT.share, 0)} of what chance gives, and is negative for too few neighbours. It ranks, and is no test: some vertices reach ${THRESHOLDS.notableScore} by chance.`;
}

export function noDepartureSentence(spec: ProjectionSpec): string {
  return `Among ${projectionName(spec)}, each has just the neighbours that chance gives.`;
}
