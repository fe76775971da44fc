import type { Weighted } from "./profiles.ts";

/** `product` is the sum, over the resources, of the product of the two tags' weights. */
export type ResourceCosine = (a: number, b: number, product: number) => number;

/**
 * Any two tags meet on the popular resources, so each tag's weights are taken less what chance gives:
 * its taggings × the resource's share of all taggings. This is the cosine of what remains. Multiplied
 * out, it needs no more of a pair than its plain product.
 */
export function cosineBeyondChance(
  { starts, items, weights }: Weighted,
  taggingsOfTags: Int32Array,
  taggingsOfResources: Int32Array,
): ResourceCosine {
  const total = taggingsOfResources.reduce((sum, taggings) => sum + taggings, 0);
  const sharesSquared = taggingsOfResources.reduce((sum, n) => sum + (n / total) ** 2, 0);
  const withShares = new Float64Array(taggingsOfTags.length);
  const remainder = (a: number, b: number, product: number): number =>
    product -
    taggingsOfTags[a] * withShares[b] -
    taggingsOfTags[b] * withShares[a] +
    taggingsOfTags[a] * taggingsOfTags[b] * sharesSquared;

  const lengths = new Float64Array(taggingsOfTags.length);
  for (let tag = 0; tag < lengths.length; tag++) {
    let squares = 0;
    for (let at = starts[tag]; at < starts[tag + 1]; at++) {
      squares += weights[at] ** 2;
      withShares[tag] += (weights[at] * taggingsOfResources[items[at]]) / total;
    }
    // Less than one tagging's worth of difference from chance says nothing, and may be mere rounding.
    lengths[tag] = Math.sqrt(Math.max(1, remainder(tag, tag, squares)));
  }
  return (a, b, product) => remainder(a, b, product) / (lengths[a] * lengths[b]);
}
