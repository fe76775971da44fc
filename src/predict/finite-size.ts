import { quickShuffle, type Random } from "../base/random.ts";
import { type Histogram, maxDegree, powerSum, sequenceOf, stubsOf } from "../hypergraph/degrees.ts";
import { type ByKind, type Kind, otherKinds } from "../hypergraph/kinds.ts";
import { CoverageTable } from "./coverage.ts";
import { countMixture } from "./mixture.ts";
import type { PredictedDistribution } from "./projection.ts";

/** Samples are drawn until they hold this many vertices, which leaves noise of about 0.004. */
const VERTICES_WANTED = 50_000;
/** A hub's members move as one block, so its share of the taggings is noise too. It is cut to this. */
const HUB_NOISE_WANTED = 0.015;
const MOST_SAMPLES = 1000;
/** More samples than one are drawn only while they hold fewer taggings than this. */
const TAGGINGS_ALLOWED = { full: 10_000_000, quick: 400_000 };

/** How finely vertices are told apart. Finer tables would move a curve by far less than its noise. */
const BINS_PER_E_FOLD = { full: 128, quick: 64 };

/** "quick" is for the many predictions behind a summary, of which none is shown. */
export type Effort = keyof typeof TAGGINGS_ALLOWED;

function sampleCount(degrees: ByKind<Histogram>, onto: Kind, effort: Effort): number {
  const taggings = powerSum(degrees[onto], 1);
  const hubShare = Math.max(...otherKinds(onto).map((kind) => maxDegree(degrees[kind]))) / taggings;
  const wanted = Math.max(
    VERTICES_WANTED / powerSum(degrees[onto], 0),
    (hubShare / HUB_NOISE_WANTED) ** 2,
  );
  return Math.max(
    1,
    Math.floor(Math.min(wanted + 1, MOST_SAMPLES, TAGGINGS_ALLOWED[effort] / taggings)),
  );
}

/**
 * The degree distributions that chance gives in a network of this very size, for the three
 * projections onto a kind, in the order of `projectionsOnto`. Unlike the paper's formula, it counts
 * a neighbour once however many paths lead there. It is not from the paper, and not exact: each
 * vertex's connectors are sampled, in O(m), and only the mean and variance of its degree follow.
 */
export function predictFiniteSize(
  degrees: ByKind<Histogram>,
  onto: Kind,
  random: Random,
  effort: Effort = "full",
): PredictedDistribution[] {
  const histogram = degrees[onto];
  const vertices = powerSum(histogram, 0);
  const [first, second] = otherKinds(onto).map((kind) => new Stubs(degrees[kind]));
  const tables = Array.from(
    { length: 3 },
    () => new CoverageTable(histogram, BINS_PER_E_FOLD[effort]),
  );

  for (let sample = sampleCount(degrees, onto, effort); sample > 0; sample--) {
    first.reshuffle(random);
    second.reshuffle(random);
    let start = 0;
    for (const [degree, count] of histogram) {
      for (let i = 0; i < count; i++, start += degree) {
        const viaFirst = first.coverageRate(start, degree);
        const viaSecond = second.coverageRate(start, degree);
        tables[0].add(viaFirst, degree);
        tables[1].add(viaSecond, degree);
        tables[2].add(viaFirst + viaSecond, degree);
      }
    }
  }
  return tables.map((table) => countMixture(table.mixture(), vertices - 1));
}

/** One kind's column, made from its histogram alone, so that the order of rows cannot matter. */
class Stubs {
  readonly #column: Int32Array;
  readonly #degrees: Int32Array;
  readonly #lastSeenAt: Int32Array;

  constructor(histogram: Histogram) {
    this.#degrees = sequenceOf(histogram);
    this.#column = stubsOf(this.#degrees);
    this.#lastSeenAt = new Int32Array(this.#degrees.length);
  }

  reshuffle(random: Random): void {
    quickShuffle(this.#column, random);
    this.#lastSeenAt.fill(-1);
  }

  /**
   * −ln(1 − f) for the vertex that owns `degree` taggings from `start`, where f is the share of all
   * other taggings that have one of its connectors.
   */
  coverageRate(start: number, degree: number): number {
    let covered = -degree;
    for (let at = start; at < start + degree; at++) {
      const connector = this.#column[at];
      if (this.#lastSeenAt[connector] === start) continue;
      this.#lastSeenAt[connector] = start;
      covered += this.#degrees[connector];
    }
    return covered === 0 ? 0 : -Math.log1p(-covered / (this.#column.length - degree));
  }
}
