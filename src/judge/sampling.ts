import { counted, whole } from "../base/text/wording.ts";
import type { Counts } from "../hypergraph/hypergraph.ts";
import { type Kind, PROJECTIONS, projectionName } from "../hypergraph/kinds.ts";
import { VARIANTS, type VariantName } from "../prune/rules.ts";
import type { Projection, Variant } from "./variant.ts";

/** All the taggings of some random vertices, on which parts of a report were computed. */
export interface TaggingSample {
  /** The fields of report.json that describe this sample, and not the whole. */
  fields: string[];
  /** The kind that was sampled. */
  by: Kind;
  counts: Counts;
  /** How far its nine raw distances from chance lie from those of all the taggings. */
  error: { mean: number; largest: number };
  /** The sample's own nine raw projections, if a part needed them. */
  projections?: Pick<Projection, "ks" | "verdict" | "cause">[];
}

/** Where a report took samples, apart from the data's own projections. Those have `observed.sample`. */
export interface Sampling {
  taggings: TaggingSample[];
  /**
   * In draws, the random subset and attribution by pruning, a projection with more than `above` vertices
   * is measured on `size` of them. `band` is as in `observed.sample`. Null if none is.
   */
  vertices: { above: number; size: number; band: number } | null;
}

/** The sample that a field of the report describes, if it does not describe the whole. */
export function sampleFor(
  { sampling }: { sampling: Sampling },
  field: string,
): TaggingSample | undefined {
  return sampling.taggings.find(({ fields }) => fields.includes(field));
}

export type RawInBrief = Required<Pick<TaggingSample, "counts" | "projections">>;

/** The raw projections of the same taggings that a field of the report describes. */
export function rawBeside(
  report: { sampling: Sampling; variants: { raw: Variant } },
  field: string,
): RawInBrief {
  const { counts, projections } = sampleFor(report, field) ?? {};
  return counts && projections ? { counts, projections } : report.variants.raw;
}

/** "a sample of 600 users". */
export function sampleName({ by, counts }: Pick<TaggingSample, "by" | "counts">): string {
  return `a sample of ${counted(counts[by], by)}`;
}

/** Says before a sentence that it is about a sample, if it is. The sentence must not open with a name. */
export function saidOf(sample: TaggingSample | undefined, sentence: string): string {
  if (!sample) return sentence;
  return `In ${sampleName(sample)}, ${sentence[0].toLowerCase()}${sentence.slice(1)}`;
}

/** The draws that keep users' habits, if they can stand beside the curves of all the taggings. */
export function habitsOfWhole<Habits>(report: {
  sampling: Sampling;
  habits: Habits;
}): Habits | null {
  return sampleFor(report, "habits") ? null : report.habits;
}

/** "0.25", or "0.25 ± 0.01" where it comes from a sample. */
export function describeDistance(distance: number, { observed: { sample } }: Projection): string {
  return `${distance.toFixed(2)}${sample ? ` ± ${sample.band.toFixed(2)}` : ""}`;
}

/** Says which projections were sampled, if any was. */
export function samplingSentence(variants: Record<VariantName, Variant>): string | undefined {
  const sampledIn = (variant: VariantName): Projection[] =>
    variants[variant].projections.filter(({ observed }) => observed.sample);
  const sample = VARIANTS.flatMap(sampledIn)[0]?.observed.sample;
  if (!sample) return undefined;
  const names = VARIANTS.flatMap((variant) => {
    const sampled = sampledIn(variant);
    if (sampled.length === PROJECTIONS.length) return `all nine ${variant} projections`;
    return sampled.map((projection) => `${projectionName(projection)} (${variant})`);
  });
  return `Sampled, with ${whole(sample.size)} vertices each: ${names.join("; ")}. Their distances hold to ± ${sample.band.toFixed(3)} with 95% confidence. With --exact, every vertex is measured.`;
}
