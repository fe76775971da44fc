import { counted, listed, percent } from "../base/text/wording.ts";
import type { Counts } from "../hypergraph/hypergraph.ts";
import { KINDS, type ProjectionSpec, projectionName } from "../hypergraph/kinds.ts";
import { VARIANTS, type VariantName } from "../prune/rules.ts";
import { largestShare, type Variant } from "./variant.ts";
import type { Verdict } from "./verdict.ts";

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

const VERDICT_CLAUSES: Record<Verdict, string> = {
  chance: "Now as chance",
  departs: "Now departing from chance",
  undecided: "Now undecided",
};

export function changesBetween(since: string, before: Headline, now: Headline): Changes {
  if (JSON.stringify(before) === JSON.stringify(now)) {
    return { since, before, summary: ["No headline figure changed."] };
  }
  const shares = [
    ["Multiple tagging", before.multipleTagging, now.multipleTagging, "taggings"],
    ["The largest component", before.giantShare, now.giantShare, "resources"],
  ] as const;
  const summary = [
    growthOf(before.counts, now.counts),
    ...shares
      .filter(([, from, to]) => percent(from) !== percent(to))
      .map(
        ([what, from, to, of]) =>
          `${what} went from ${percent(from)} to ${percent(to)} of the ${of}.`,
      ),
    ...verdictChanges(before, now),
  ];
  return { since, before, summary };
}

function growthOf(before: Counts, now: Counts): string {
  const parts = (["taggings", ...KINDS] as const).flatMap((field) => {
    const growth = now[field] - before[field];
    const noun = field === "taggings" ? "tagging" : field;
    if (growth === 0) return [];
    return counted(Math.abs(growth), `${growth > 0 ? "more" : "fewer"} ${noun}`);
  });
  return parts.length > 0 ? `${listed(parts)}.` : "The counts are the same.";
}

function verdictChanges(before: Headline, now: Headline): string[] {
  const changed = now.projections.filter(
    ({ verdict }, index) => verdict !== before.projections[index].verdict,
  );
  if (changed.length === 0) return ["No verdict changed."];
  return Object.entries(VERDICT_CLAUSES).flatMap(([verdict, clause]) => {
    const names = changed
      .filter((projection) => projection.verdict === verdict)
      .map((projection) => `${projectionName(projection)} (${projection.variant})`);
    return names.length > 0 ? `${clause}: ${names.join("; ")}.` : [];
  });
}
