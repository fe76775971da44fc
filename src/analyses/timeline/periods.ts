// The result of a timeline.
import type { Counts } from "../../hypergraph/hypergraph.ts";
import type { Conclusion, JudgedChange, JudgedManner } from "../../judge/rules/change.ts";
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

export interface SameUsers extends JudgedManner {
  /** The sittings that could swap dates with one in another period, and the users who have them. */
  sittings: number;
  users: number;
  permutations: number;
}

/** `verdict`, `p` and `beyondVolume` are those of the test of volume. */
export interface Change extends JudgedChange {
  conclusion: Conclusion;
  /** A test shows something if its p is at most this. */
  level: number;
  /** What kept one date in a permutation: "tagging" if the data's posts do not keep together. */
  unit: "post" | "tagging";
  /** How exact the dates are. "month" if nearly all taggings of a month are on one day, and so on. */
  dates: "day" | "month" | "year";
  /**
   * Whether the deals by volume kept sittings whole. They cannot if a period has only one date, and
   * albums alone may then give the verdict "changed".
   */
  keepsSittings: boolean;
  /** Of all periods together. A sitting is one user's posts with one date. */
  sittings: number;
  users: number;
  permutations: number;
  /** How many of them also had their distances from chance measured. */
  withDistances: number;
  /** Whether users keep to fewer periods than the deals give them. Null if that was not tested. */
  turnover: { shows: boolean; p: number } | null;
  sameUsers: SameUsers;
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
