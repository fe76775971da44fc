// Random folksonomies with planted groups, to try whether an analysis finds them.
import { seededRandom } from "../../dist/base/random.js";

/**
 * Distinct [user, resource, tag] triples of numbers. Vertex v of each kind is in group v % `groups`.
 * A share `inside` of the taggings has all three vertices in one group, and the others do not.
 * One group gives data that is simply random.
 *
 * With "poisson" `degrees`, all vertices of a kind are equally likely. With "zipf", the k-th vertex
 * of each group has the weight 1 / k^`exponent`. `sizes` are the numbers of users, resources and
 * tags to draw from. Repeated triples are merged, as a load does, so fewer than `taggings` may remain.
 */
export function plantedGroups({
  groups,
  inside = 1,
  degrees = "poisson",
  exponent = 1,
  taggings = 30_000,
  sizes = [taggings / 10, taggings / 5, taggings / 10],
  seed = 1,
}) {
  const power = { poisson: 0, zipf: exponent }[degrees];
  if (power === undefined) throw new Error(`degrees is "${degrees}". Give "poisson" or "zipf".`);
  const random = seededRandom(seed);
  const ranks = sizes.map((size) => rankSampler(Math.ceil(size / groups), power, random));
  const triples = new Map();
  for (let i = 0; i < taggings; i++) {
    const triple = groupsOfCorners(groups, inside, random).map(
      (group, kind) => ranks[kind]() * groups + group,
    );
    triples.set(String(triple), triple);
  }
  return [...triples.values()];
}

function groupsOfCorners(groups, inside, random) {
  if (groups === 1 || random.unit() < inside) return Array(3).fill(random.below(groups));
  for (;;) {
    const corners = [0, 1, 2].map(() => random.below(groups));
    if (new Set(corners).size > 1) return corners;
  }
}

function rankSampler(count, power, random) {
  const cumulative = new Float64Array(count);
  for (let k = 0, sum = 0; k < count; k++) {
    sum += (k + 1) ** -power;
    cumulative[k] = sum;
  }
  return () => {
    const target = random.unit() * cumulative[count - 1];
    let low = 0;
    for (let high = count - 1; low < high; ) {
      const middle = (low + high) >>> 1;
      if (cumulative[middle] > target) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}
