import type { Random } from "../base/random.ts";
import { type Histogram, maxDegree, powerSum, sequenceOf, stubsOf } from "../hypergraph/degrees.ts";
import { type ByKind, type Kind, otherKinds } from "../hypergraph/kinds.ts";
import { CERTAIN, type NeighbourSums, neighbourMoments, neighbourSums } from "./coverage.ts";

/** What chance gives a vertex of each degree that occurs, by rising degree. */
export type ChanceByDegree = [degree: number, mean: number, deviation: number][];

/** Each degree d is sampled about `DRAWS` / d times, within these bounds. */
const DRAWS = 10_000;
const SAMPLES = { fewest: 100, most: 2000 };
/** The sums over all vertices are tabulated at this many rates for each factor of e. */
const RATES_PER_E_FOLD = 64;

/**
 * The mean and standard deviation of the projected degree that chance gives a vertex of each degree,
 * for the three projections onto a kind, in the order of `projectionsOnto`. It is the finite-size
 * prediction, kept apart by degree. One sample serves all degrees: a vertex draws its taggings one
 * by one, and is read off each time that it reaches a degree that occurs.
 */
export function predictByDegree(
  degrees: ByKind<Histogram>,
  onto: Kind,
  random: Random,
): ChanceByDegree[] {
  const histogram = degrees[onto];
  const taggings = powerSum(histogram, 1);
  const urns = otherKinds(onto).map((kind) => new Urn(degrees[kind], random));
  const sumsAt = tabulate(histogram, taggings);
  const tallies = [0, 1, 2].map(() => histogram.map(() => ({ count: 0, sum: 0, squares: 0 })));

  for (let sample = 1; sample <= SAMPLES.most; sample++) {
    const reach = sample <= SAMPLES.fewest ? maxDegree(histogram) : DRAWS / sample;
    for (const urn of urns) urn.restart();
    for (let i = 0; i < histogram.length && histogram[i][0] <= reach; i++) {
      const [degree] = histogram[i];
      const [first, second] = urns.map((urn) => urn.coverageRate(degree));
      [first, second, first + second].forEach((unbounded, projection) => {
        const rate = Math.min(unbounded, CERTAIN);
        const { mean, variance } = neighbourMoments(sumsAt(rate), rate, degree, taggings);
        const tally = tallies[projection][i];
        tally.count++;
        tally.sum += mean;
        tally.squares += mean * mean + variance;
      });
    }
  }
  return tallies.map((ofProjection) =>
    ofProjection.map(({ count, sum, squares }, i) => {
      const mean = Math.max(0, sum / count);
      return [histogram[i][0], mean, Math.sqrt(Math.max(0, squares / count - mean * mean))];
    }),
  );
}

/** `neighbourSums`, interpolated between rates that are computed as they are needed. */
function tabulate(histogram: Histogram, taggings: number): (rate: number) => NeighbourSums {
  const table = new Map<number, NeighbourSums>();
  const entry = (index: number): NeighbourSums => {
    const sums =
      table.get(index) ?? neighbourSums(histogram, Math.expm1(index / RATES_PER_E_FOLD) / taggings);
    table.set(index, sums);
    return sums;
  };
  return (rate) => {
    const position = Math.log1p(rate * taggings) * RATES_PER_E_FOLD;
    const index = Math.floor(position);
    const [low, high, part] = [entry(index), entry(index + 1), position - index];
    return {
      mean: low.mean + part * (high.mean - low.mean),
      independent: low.independent + part * (high.independent - low.independent),
      slope: low.slope + part * (high.slope - low.slope),
    };
  };
}

/** One kind's ends of the taggings, from which a vertex draws its own without replacement. */
class Urn {
  readonly #degrees: Int32Array;
  readonly #stubs: Int32Array;
  readonly #lastSeenIn: Int32Array;
  readonly #random: Random;
  #sample = 0;
  #drawn = 0;
  #covered = 0;

  constructor(histogram: Histogram, random: Random) {
    this.#degrees = sequenceOf(histogram);
    this.#stubs = stubsOf(this.#degrees);
    this.#lastSeenIn = new Int32Array(this.#degrees.length);
    this.#random = random;
  }

  restart(): void {
    this.#sample++;
    this.#drawn = 0;
    this.#covered = 0;
  }

  /** Draws on to `degree` taggings, and gives −ln of the share of others that they do not reach. */
  coverageRate(degree: number): number {
    const stubs = this.#stubs;
    for (; this.#drawn < degree; this.#drawn++) {
      const at = this.#drawn + this.#random.below(stubs.length - this.#drawn);
      const connector = stubs[at];
      stubs[at] = stubs[this.#drawn];
      stubs[this.#drawn] = connector;
      if (this.#lastSeenIn[connector] !== this.#sample) this.#covered += this.#degrees[connector];
      this.#lastSeenIn[connector] = this.#sample;
    }
    const others = this.#covered - degree;
    return others === 0 ? 0 : -Math.log1p(-others / (stubs.length - degree));
  }
}
