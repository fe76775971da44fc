// The result of a timeline.
import type { Counts } from "../../hypergraph/hypergraph.ts";
import type { JudgedChange } from "../../judge/rules/change.ts";
import type { ChanceSummary, Doubt } from "../../judge/rules/verdict.ts";
import type { VariantName } from "../../prune/rules.ts";
import type { PeriodUnit } from "./options.ts";

export interface Figures {
  /** The share of the taggings that pruning removes. */
  multipleTagging: number;
  /** The share of the resources in the largest component. */
  giantShare: number;
  /** The tags that no earlier period has. */
  newTags: number;
  /** The distinct tags of this period and all earlier ones. */
  tagsSoFar: number;
}

/** A figure over the permutations of the dates. At least 95% of them lie from `low` to `high`. */
export interface Spread {
  mean: number;
  low: number;
  high: number;
}

/** What a period of this size has if dates are random. A distance is null if the period's own is. */
export type VolumeAlone = Record<keyof Figures, Spread> & Record<VariantName, Spread | null>;

export interface PeriodDistance extends ChanceSummary {
  /** Why `distance` is null, if it is. */
  cause?: Doubt;
}

/** The headline figures of the taggings made in one period, analysed on their own. */
export interface Period extends Figures, Record<VariantName, PeriodDistance> {
  /** "2008" or "2008-06", in UTC. */
  period: string;
  counts: Counts;
  /** Null if this is the only period. */
  volumeAlone: VolumeAlone | null;
}

export type WholePeriod = Pick<Period, "period" | "counts" | keyof Figures>;

export interface Change extends JudgedChange {
  /** What kept one date in a permutation: "tagging" if the data's posts do not keep together. */
  unit: "post" | "tagging";
  permutations: number;
  /** How many of them also had their distances from chance measured. */
  withDistances: number;
}

export interface Timeline {
  by: PeriodUnit;
  /** Taggings without a time, which are in no period. */
  undated: number;
  /** Those that have a tagging. */
  periods: Period[];
  /** Null if there is only one period. */
  change: Change | null;
  /** Only where a report made the rest from a sample: the periods of all the taggings. */
  whole?: WholePeriod[];
}
