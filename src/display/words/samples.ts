// What is said of a figure that comes from a sample.

import { counted, whole } from "../../base/text/wording.ts";
import { PROJECTIONS, projectionName } from "../../hypergraph/kinds.ts";
import type { TaggingSample } from "../../judge/sampling.ts";
import type { Projection, Variant } from "../../judge/variant.ts";
import type { VariantName } from "../../prune/rules.ts";
import { VARIANTS } from "../../prune/rules.ts";

/** "a sample of 600 users". */
export function sampleName({ by, counts }: Pick<TaggingSample, "by" | "counts">): string {
  return `a sample of ${counted(counts[by], by)}`;
}

/** Says before a sentence that it is about a sample, if it is. The sentence must not open with a name. */
export function aboutSample(sample: TaggingSample | undefined, sentence: string): string {
  if (!sample) return sentence;
  return `In ${sampleName(sample)}, ${sentence[0].toLowerCase()}${sentence.slice(1)}`;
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
