// Folksonomies that are nothing but chance, of varied size and tail.
import { seededRandom } from "../../dist/base/random.js";
import { plantedGroups } from "./planted-groups.mjs";

/** A set has a dominant hub if one vertex has more than this share of its taggings. */
export const DOMINANT = 0.1;

/**
 * Set number `index`, as distinct [user, resource, tag] triples. Its size is from 300 to `most`
 * taggings, evenly on a logarithmic scale, and each kind has a mean degree from 2 to 30. A third of
 * the sets have Poisson degrees, and the others Zipf degrees with an exponent from 0.5 to 1.3.
 */
export function randomSet(index, most = 30_000) {
  const random = seededRandom(1000 + index);
  const between = (low, high) => low * (high / low) ** random.unit();
  const taggings = Math.round(between(300, most));
  return plantedGroups({
    groups: 1,
    taggings,
    sizes: [0, 1, 2].map(() => Math.ceil(taggings / between(2, 30))),
    degrees: index % 3 === 0 ? "poisson" : "zipf",
    exponent: 0.5 + 0.8 * random.unit(),
    seed: index + 1,
  });
}
