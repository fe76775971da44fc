import { projectionName } from "../hypergraph/kinds.ts";
import { VARIANTS, type VariantName } from "../prune/rules.ts";
import { whole } from "../text/wording.ts";
import type { Projection, Variant } from "./variant.ts";

/** "0.25", or "0.25 ± 0.01" where it comes from a sample. */
export function describeDistance(distance: number, { observed: { sample } }: Projection): string {
  return `${distance.toFixed(2)}${sample ? ` ± ${sample.band.toFixed(2)}` : ""}`;
}

/** Says which projections were sampled, if any was. */
export function samplingSentence(variants: Record<VariantName, Variant>): string | undefined {
  const sampled = VARIANTS.flatMap((variant) =>
    variants[variant].projections.flatMap(({ onto, via, observed: { sample } }) =>
      sample ? { ...sample, name: `${projectionName({ onto, via })} (${variant})` } : [],
    ),
  );
  if (sampled.length === 0) return undefined;
  const [{ size, band }] = sampled;
  return `Sampled, with ${whole(size)} vertices each: ${sampled.map(({ name }) => name).join("; ")}. Their distances hold to ± ${band.toFixed(3)} with 95% confidence. With --exact, every vertex is measured.`;
}
