// The taggings that each part of a report is given: all of them, or a sample.

import type { PartContext, ReportPart } from "../analyses/analysis.ts";
import type { ReadVariants } from "../analyses/chance/read.ts";
import { readBasis, readVariants, variantsOf } from "../analyses/chance/read.ts";
import { distancesTask } from "../analyses/chance/tasks.ts";
import { limitsFor } from "../analyses/chance/vertex-sample.ts";
import type { Sampling, TaggingSample } from "../judge/sampling.ts";
import { mean } from "../judge/statistics/summary.ts";
import { bandOfSample } from "../measure/estimate.ts";
import { SAMPLE_SIZE } from "../measure/projection/cost.ts";
import { sampleOfTaggings } from "../prune/sample.ts";
import type { Stored } from "../view/stored.ts";
import type { Plan } from "./plan.ts";

/** What is kept of a sample once the store is closed. */
export interface Sample {
  by: TaggingSample["by"];
  read: Required<ReadVariants>;
  /** Started by the first part that asks for them. */
  variants?: PartContext["variants"];
}

export interface Subject {
  stored: Stored;
  /** Absent where `stored` is the whole. */
  sample?: Sample;
}

/** Gives the function that chooses each part's taggings. Parts that are due the same size share a sample. */
export function subjectChooser(whole: Stored, plan: Plan): (part: ReportPart) => Promise<Subject> {
  const { graph } = whole.viewed;
  const isOverBudget = limitsFor(graph, plan.sampling).budget !== undefined;
  const bySize = new Map<number, Subject>();
  return async (part) => {
    const size = plan.sampleSize(part, graph.counts.taggings, isOverBudget);
    if (size === undefined) return { stored: whole };
    const subject = bySize.get(size) ?? (await readSample(whole, size, plan));
    bySize.set(size, subject);
    return subject;
  };
}

async function readSample(whole: Stored, size: number, plan: Plan): Promise<Subject> {
  const chosen = sampleOfTaggings(await whole.keyed(), size, whole.pruning.seed);
  if (!chosen) return { stored: whole };
  const stored = await whole.narrowed(chosen.kept);
  const { ladderDraws } = plan.budget(stored.viewed.graph.counts.taggings);
  const basis = { ...(await readBasis(stored, ladderDraws, plan.sampling)), servesLadder: true };
  const read = { ...(await readVariants(stored, plan.sampling, 0)), basis };
  return { stored, sample: { by: chosen.by, read } };
}

export function contextOf(sample: Sample, run: PartContext["run"]): PartContext {
  return {
    run,
    get variants() {
      sample.variants ??= variantsOf(sample.read, run);
      // No part needs the pruned one. If it fails, `describeSample` meets that.
      sample.variants.pruned.catch(() => {});
      return sample.variants;
    },
  };
}

/** Call it once the parts are under way, so that it can use the variants if they have asked for those. */
export async function describeSample(
  { by, read, variants }: Sample,
  whole: PartContext,
): Promise<Omit<TaggingSample, "fields">> {
  const { ordered, limits } = read.basis;
  const [all, raw, measured] = await Promise.all([
    whole.variants.raw,
    variants?.raw,
    variants
      ? []
      : whole.run(ordered, distancesTask, { seed: read.seed, effort: "quick", ...limits }),
    variants?.pruned,
  ]);
  const projections = raw?.projections.map(({ ks, verdict, cause }) => ({
    ks,
    verdict,
    ...(cause && { cause }),
  }));
  const errors = (projections?.map(({ ks }) => ks.observedFiniteSize) ?? measured).map(
    (distance, index) => Math.abs(distance - all.projections[index].ks.observedFiniteSize),
  );
  return {
    by,
    counts: ordered.graph.counts,
    error: { mean: mean(errors), largest: Math.max(...errors) },
    ...(projections && { projections }),
  };
}

/** Where the draws, and the parts like them, measure only some of the vertices. */
export function sampledVertices({ viewed }: Stored, plan: Plan): Sampling["vertices"] {
  const { mostVertices: above } = limitsFor(viewed.graph, plan.sampling);
  // A brief report of that size has neither draws nor parts.
  if (above === undefined || !plan.hasLadder) return null;
  return { above, size: SAMPLE_SIZE, band: bandOfSample(SAMPLE_SIZE) };
}
