import type { Counts } from "../hypergraph/hypergraph.ts";
import type { Kind } from "../hypergraph/kinds.ts";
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

export type RawProjections = Required<Pick<TaggingSample, "counts" | "projections">>;

/** The raw projections of the same taggings that a field of the report describes. */
export function rawProjectionsFor(
  report: { sampling: Sampling; variants: { raw: Variant } },
  field: string,
): RawProjections {
  const { counts, projections } = sampleFor(report, field) ?? {};
  return counts && projections ? { counts, projections } : report.variants.raw;
}

/** The draws that keep users' habits, if they can stand beside the curves of all the taggings. */
export function habitsOfWhole<Habits>(report: {
  sampling: Sampling;
  habits: Habits;
}): Habits | null {
  return sampleFor(report, "habits") ? null : report.habits;
}

/** The rungs that need topics, if they are about the same taggings as the others. */
export function topicsBesideHabits<Topics>(report: {
  sampling: Sampling;
  topics: Topics;
}): Topics | null {
  return sampleFor(report, "topics") === sampleFor(report, "habits") ? report.topics : null;
}
