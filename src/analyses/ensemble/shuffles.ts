import { cumulate } from "../../hypergraph/cdf.ts";
import type { Histogram } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, KIND_SETS, type Kind, projectionsOnto } from "../../hypergraph/kinds.ts";
import { ksDistance } from "../../inference/ks-distance.ts";
import { type MeasuredComponents, measureComponents } from "../../measure/components.ts";
import { measureProjection } from "../../measure/projection.ts";
import { shuffleOf } from "../../random/configuration.ts";
import { randomStream, seededRandom } from "../../random/random.ts";
import { predictFiniteSize } from "../../theory/finite-size.ts";
import { predictProjection } from "../../theory/projection.ts";

/** Some of a seed's shuffles, by number. A shuffle is the same in whichever range it is made. */
export interface ShuffleRange {
  seed: number;
  from: number;
  count: number;
}

/** The little that is kept of one shuffle's projection. */
export interface ShuffledProjection {
  toFiniteSize: number;
  toTheory: number;
  /** The degree at each of `BAND_SHARES`. */
  quantiles: number[];
}

export const BAND_SHARES = Array.from({ length: 50 }, (_, i) => (2 * i + 1) / 100);

function eachShuffle<T>(
  degrees: ByKind<Histogram>,
  { seed, from, count }: ShuffleRange,
  measure: (shuffle: Hypergraph) => T,
): T[] {
  return Array.from({ length: count }, (_, i) =>
    measure(shuffleOf(degrees, randomStream(seed, from + i))),
  );
}

/** For each shuffle, the three projections onto a kind, held against the data's own predictions. */
export function projectShuffles(
  degrees: ByKind<Histogram>,
  onto: Kind,
  range: ShuffleRange,
): ShuffledProjection[][] {
  const specs = projectionsOnto(onto);
  const finiteSize = predictFiniteSize(degrees, onto, seededRandom(range.seed));
  const theory = specs.map((spec) => predictProjection(degrees, spec));
  return eachShuffle(degrees, range, (shuffle) =>
    specs.map((spec, index) => {
      const { histogram, max } = measureProjection(shuffle, spec);
      const cdf = cumulate(histogram);
      return {
        toFiniteSize: ksDistance(histogram, finiteSize[index]),
        toTheory: ksDistance(histogram, theory[index]),
        quantiles: BAND_SHARES.map(
          (share) => cdf.find(([, atMost]) => atMost >= share)?.[0] ?? max,
        ),
      };
    }),
  );
}

/** For each shuffle, the vertices in the largest component over each of `KIND_SETS`. */
export function largestInShuffles(degrees: ByKind<Histogram>, range: ShuffleRange): number[][] {
  return eachShuffle(degrees, range, (shuffle) =>
    KIND_SETS.map((kinds) => verticesInLargest(measureComponents(shuffle, kinds))),
  );
}

export function verticesInLargest({ largest }: MeasuredComponents): number {
  return Object.values(largest).reduce((sum, vertices) => sum + vertices);
}
