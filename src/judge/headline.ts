import type { Counts } from "../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../hypergraph/kinds.ts";
import { VARIANTS, type VariantName } from "../prune/rules.ts";
import type { Verdict } from "./rules/verdict.ts";
import { largestShare, type Variant } from "./variant.ts";

/** The few figures of a report that are followed from one report to the next. */
export interface Headline {
  counts: Counts;
  /** The share of the taggings that pruning removes. */
  multipleTagging: number;
  /** The share of the resources in the largest component of the raw folksonomy. */
  giantShare: number;
  /** `distance` is from the finite-size prediction. It has a `band` if it is from a sample. */
  projections: (ProjectionSpec & {
    variant: VariantName;
    distance: number;
    band?: number;
    verdict: Verdict;
  })[];
}

export interface Changes {
  /** When the earlier report was made. */
  since: string;
  before: Headline;
  /** What changed, in sentences. */
  summary: string[];
}

export function headlineOf(variants: Record<VariantName, Variant>): Headline {
  const { raw, pruned } = variants;
  return {
    counts: raw.counts,
    multipleTagging: 1 - pruned.counts.taggings / raw.counts.taggings,
    giantShare: largestShare(raw.components[0], raw.counts, "resource"),
    projections: VARIANTS.flatMap((variant) =>
      variants[variant].projections.map(({ onto, via, ks, verdict, observed }) => ({
        onto,
        via,
        variant,
        distance: ks.observedFiniteSize,
        ...(observed.sample && { band: observed.sample.band }),
        verdict,
      })),
    ),
  };
}
