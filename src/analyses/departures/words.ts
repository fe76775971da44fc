// What the terminal and the page share in showing who departs.

import { capitalised, listed, percent } from "../../base/text/wording.ts";
import { KINDS, projectionName } from "../../hypergraph/kinds.ts";
import { THRESHOLDS } from "../../judge/rules/thresholds.ts";
import type { Departures } from "./lists.ts";
import { LEAST_UNIT } from "./standings.ts";

/** The projections onto one kind together, as they are shown. */
export function inKindOrder(lists: Departures[]): Departures[] {
  return KINDS.flatMap((kind) => lists.filter(({ onto }) => onto === kind));
}

export function scoreSentences(draws: number): string {
  const { notable, fewestTaggings } = THRESHOLDS.scores;
  return `Each table has the vertices whose number of neighbours is furthest from either of two null models. “By degrees” is what chance gives for as many taggings. “By habits” is the mean of ${draws} draws that also keep each user's own way of tagging, such as albums and private tags. It ranks only vertices with ${fewestTaggings} taggings or more. A score is the difference in standard deviations, taken as at least ${percent(LEAST_UNIT.share, 0)} of what chance gives, and is negative for too few neighbours. It is no test: some vertices reach ±${notable} by chance.`;
}

/** In place of a table with no rows. */
export function noDepartureSentence({ onto, via, edges }: Departures): string {
  const reason =
    edges === 0
      ? `no two ${onto}s share a ${listed(via, "or")}, so there are no neighbours to compare`
      : `every ${onto} has just the neighbours that chance gives`;
  return `${capitalised(projectionName({ onto, via }))}: ${reason}.`;
}
