import type { Attribution } from "../compare/attribution.ts";
import type { Communities } from "../compare/communities.ts";
import type { Departures } from "../compare/departures.ts";
import type { PairProjection } from "../compare/pairs.ts";
import type { Percolation } from "../compare/percolation.ts";
import type { Timeline } from "../compare/timeline.ts";
import type { VariantName } from "../prune/rules.ts";
import { listed } from "../text/wording.ts";

/** What a report spends on its further analyses, unless it is asked to be full. */
export const BUDGETS = {
  /** The most taggings for percolation, which is linear, and for the others, which are not. */
  percolation: 5_000_000,
  others: 500_000,
  /** The most edges of tags via resource that are tested. */
  tagEdges: 10_000_000,
  /** The most periods of a timeline. */
  periods: 40,
  /** A percolation curve gets as many runs as these two allow, and at least one. */
  taggingsPerCurve: 400_000,
  runs: 10,
} as const;

/** Of the raw folksonomy, unless they say otherwise. Each is null if it was left out. */
interface Analyses {
  /** For each kind, order and rule. */
  percolation: Percolation[] | null;
  /** The six projections onto two kinds. */
  pairs: Record<VariantName, PairProjection[]> | null;
  attribution: Attribution | null;
  /** For each kind, via both others. */
  departures: Departures[] | null;
  /** Of tags via resource. */
  communities: Communities | null;
  /** Also null where the taggings do not span two periods. */
  timeline: Timeline | null;
}

export type FurtherName = keyof Analyses;

export interface Further extends Analyses {
  /** Those that were over their budget, or all in a brief report. */
  omitted: FurtherName[];
}

const WORDS: Record<FurtherName, string> = {
  percolation: "percolation",
  pairs: "projections onto two kinds",
  attribution: "attribution",
  departures: "who departs",
  communities: "tag communities",
  timeline: "the timeline",
};

export function omissionSentence({ omitted }: Further): string {
  return `Left out to keep the report quick: ${listed(omitted.map((name) => WORDS[name]))}. With --full it has them all.`;
}
