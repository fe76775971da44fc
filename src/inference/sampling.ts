import { PROJECTIONS, projectionName } from "../hypergraph/kinds.ts";
import { VARIANTS, type VariantName } from "../prune/rules.ts";
import { whole } from "../text/wording.ts";
import type { Projection, Variant } from "./variant.ts";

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
