// A tag's company is the other tags on its resources.
import { sizeOf, type Weighted } from "./profiles.ts";

/** For each resource, at most `most` of the tags that are `admitted`: those that most users gave it. */
export function leadingTags(
  resources: Weighted,
  resourceCount: number,
  admitted: readonly number[],
  most: number,
): Weighted {
  const starts = new Int32Array(resourceCount + 1);
  for (const tag of admitted) {
    for (let at = resources.starts[tag]; at < resources.starts[tag + 1]; at++)
      starts[resources.items[at] + 1]++;
  }
  for (let resource = 0; resource < resourceCount; resource++)
    starts[resource + 1] = starts[resource] + Math.min(most, starts[resource + 1]);

  const items = new Int32Array(starts[resourceCount]);
  const weights = new Int32Array(items.length);
  const next = starts.slice(0, resourceCount);
  // Each list is kept sorted by falling weight. In a full one, a heavier tag pushes the last out.
  for (const tag of admitted) {
    for (let at = resources.starts[tag]; at < resources.starts[tag + 1]; at++) {
      const resource = resources.items[at];
      const weight = resources.weights[at];
      const isFull = next[resource] === starts[resource + 1];
      let place = isFull ? next[resource] - 1 : next[resource]++;
      if (isFull && weights[place] >= weight) continue;
      for (; place > starts[resource] && weights[place - 1] < weight; place--) {
        items[place] = items[place - 1];
        weights[place] = weights[place - 1];
      }
      items[place] = tag;
      weights[place] = weight;
    }
  }
  return { starts, items, weights };
}

/** The other tags that one tag meets on its resources, each with a sum. */
export class Meetings {
  /** The first `size` cells hold the tags that were met. */
  readonly tags: Int32Array;
  /** By tag. It is 0 for a tag that was not met. */
  readonly sums: Float64Array;
  size = 0;
  readonly #resources: Weighted;
  readonly #leading: Weighted;

  constructor(resources: Weighted, leading: Weighted) {
    this.#resources = resources;
    this.#leading = leading;
    this.tags = new Int32Array(resources.starts.length - 1);
    this.sums = new Float64Array(this.tags.length);
  }

  /** A shared resource adds 1, or if `weighted` the product of the two tags' weights on it. */
  gather(tag: number, weighted: boolean): void {
    const { tags, sums } = this;
    const own = this.#resources;
    const { starts, items, weights } = this.#leading;
    for (let i = 0; i < this.size; i++) sums[tags[i]] = 0;
    let size = 0;
    for (let at = own.starts[tag]; at < own.starts[tag + 1]; at++) {
      const resource = own.items[at];
      for (let place = starts[resource]; place < starts[resource + 1]; place++) {
        const other = items[place];
        if (other === tag) continue;
        if (sums[other] === 0) tags[size++] = other;
        sums[other] += weighted ? own.weights[at] * weights[place] : 1;
      }
    }
    this.size = size;
  }
}

/**
 * Gives the cosine between the companies of two tags. A companion weighs by its positive pointwise
 * mutual information: the logarithm of how much more often it is met than its popularity explains.
 * The company of `held` is kept from one call to the next.
 */
export function companyComparer(
  resources: Weighted,
  leading: Weighted,
): (held: number, other: number) => number {
  const timesMet = new Float64Array(resources.starts.length - 1);
  for (let resource = 0; resource < leading.starts.length - 1; resource++) {
    for (let at = leading.starts[resource]; at < leading.starts[resource + 1]; at++)
      timesMet[leading.items[at]] += sizeOf(leading, resource) - 1;
  }
  const allMeetings = timesMet.reduce((sum, times) => sum + times, 0);

  /** Turns the sums into weights, and gives their length as a vector. */
  const weigh = (company: Meetings, tag: number): number => {
    company.gather(tag, false);
    const { tags, sums, size } = company;
    let own = 0;
    for (let i = 0; i < size; i++) own += sums[tags[i]];
    let squares = 0;
    for (let i = 0; i < size; i++) {
      const ratio = (sums[tags[i]] * allMeetings) / (own * Math.max(1, timesMet[tags[i]]));
      sums[tags[i]] = ratio > 1 ? Math.log(ratio) : 0;
      squares += sums[tags[i]] ** 2;
    }
    return Math.sqrt(squares);
  };

  const [first, second] = [0, 1].map(() => new Meetings(resources, leading));
  let kept = { tag: -1, length: 0 };
  return (held, other) => {
    if (kept.tag !== held) kept = { tag: held, length: weigh(first, held) };
    const length = weigh(second, other);
    let product = 0;
    for (let i = 0; i < second.size; i++)
      product += first.sums[second.tags[i]] * second.sums[second.tags[i]];
    return product === 0 ? 0 : product / (kept.length * length);
  };
}
