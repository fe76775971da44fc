import type { Counts } from "../../hypergraph/hypergraph.ts";
import type { ChanceSummary } from "../../inference/verdict.ts";
import type { VariantName } from "../../prune/rules.ts";
import { percent, whole } from "../../text/wording.ts";
import type { PeriodUnit } from "./options.ts";

/** The headline figures of the taggings made in one period, analysed on their own. */
export interface Period extends Record<VariantName, ChanceSummary> {
  /** "2008" or "2008-06", in UTC. */
  period: string;
  counts: Counts;
  /** The share of the taggings that pruning removes. */
  multipleTagging: number;
  /** The share of the resources in the largest component. */
  giantShare: number;
}

export interface Timeline {
  by: PeriodUnit;
  /** Taggings without a time, which are in no period. */
  undated: number;
  /** Those that have a tagging. */
  periods: Period[];
}

/** A period as a row of a table: its label, four counts, two shares and two distances. */
export function periodCells({
  period,
  counts,
  multipleTagging,
  giantShare,
  raw,
  pruned,
}: Period): string[] {
  return [
    period,
    ...[counts.taggings, counts.user, counts.resource, counts.tag].map(whole),
    percent(multipleTagging),
    percent(giantShare),
    ...[raw, pruned].map(({ distance }) => distance?.toFixed(2) ?? "–"),
  ];
}
