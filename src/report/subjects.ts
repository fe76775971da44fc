// The taggings that each part of a report is given: all of them, or a sample.

import type { PartContext, ReportPart } from "../analyses/analysis.ts";
import { limitsFor } from "../analyses/chance/limits.ts";
import type { ReadVariants } from "../analyses/chance/read.ts";
import { readVariants, variantsOf } from "../analyses/chance/read.ts";
import type { Sampling, TaggingSample } from "../inference/sampling.ts";
import { SAMPLE_SIZE } from "../measure/cost.ts";
import { bandOfSample } from "../measure/estimate.ts";
import type { Stored } from "../pipeline/stored.ts";
import { sampleOfTaggings } from "../prune/sample.ts";
import type { Plan } from "./plan.ts";

interface Sample {
  stored: Stored;
  read: ReadVariants;
  description: TaggingSample;
  /** Started by the first part that asks for them. */
  variants?: PartContext["variants"];
}

/** Parts that are due a sample of the same size share one. */
export class Subjects {
  readonly #whole: Stored;
  readonly #plan: Plan;
  readonly #bySize = new Map<number, Sample | undefined>();
  readonly #byPart = new Map<ReportPart, Sample>();

  constructor(whole: Stored, plan: Plan) {
    this.#whole = whole;
    this.#plan = plan;
  }

  /** For use while the store is open. */
  async storedFor(part: ReportPart): Promise<Stored> {
    const { graph } = this.#whole.viewed;
    const isOverBudget = limitsFor(graph, this.#plan.sampling).budget !== undefined;
    const size = this.#plan.sampleSize(part, graph.counts.taggings, isOverBudget);
    if (size === undefined) return this.#whole;
    if (!this.#bySize.has(size)) this.#bySize.set(size, await this.#readSample(size));
    const sample = this.#bySize.get(size);
    if (!sample) return this.#whole;
    this.#byPart.set(part, sample);
    return sample.stored;
  }

  /** `whole` is the context of the parts that have all the taggings. */
  contextFor(part: ReportPart, whole: PartContext): PartContext {
    const sample = this.#byPart.get(part);
    if (!sample) return whole;
    return {
      run: whole.run,
      get variants() {
        sample.variants ??= variantsOf(sample.read, whole.run);
        // No part needs the pruned one. Its failure is met again below, in `describe`.
        sample.variants.pruned.catch(() => {});
        return sample.variants;
      },
    };
  }

  /** `present` has the parts that came to a result. */
  async describe(present: ReportPart[]): Promise<Sampling> {
    const taggings: TaggingSample[] = [];
    for (const sample of new Set(present.flatMap((part) => this.#byPart.get(part) ?? []))) {
      const fields = present.flatMap((part) =>
        this.#byPart.get(part) === sample ? part.field : [],
      );
      const [raw] = await Promise.all([sample.variants?.raw, sample.variants?.pruned]);
      const projections = raw?.projections.map(({ ks, verdict, cause }) => ({
        ks,
        verdict,
        cause,
      }));
      taggings.push({ ...sample.description, fields, ...(projections && { projections }) });
    }
    const { graph } = this.#whole.viewed;
    const { mostVertices: above } = limitsFor(graph, this.#plan.sampling);
    const isUsed = above !== undefined && this.#plan.withHabits;
    const vertices = isUsed ? { above, size: SAMPLE_SIZE, band: bandOfSample(SAMPLE_SIZE) } : null;
    return { taggings, vertices };
  }

  async #readSample(size: number): Promise<Sample | undefined> {
    const chosen = sampleOfTaggings(await this.#whole.keyed(), size, this.#whole.pruning.seed);
    if (!chosen) return undefined;
    const stored = await this.#whole.narrowed(chosen.kept);
    return {
      stored,
      read: await readVariants(stored, this.#plan.sampling, true, true),
      description: { fields: [], by: chosen.by, counts: stored.viewed.graph.counts },
    };
  }
}
