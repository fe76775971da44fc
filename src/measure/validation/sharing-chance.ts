import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { logTail } from "./binomial-tail.ts";
import { fitIncidence, type IncidenceModel } from "./incidence-model.ts";

/** Remembered p-values are dropped at this number, to bound their memory. */
const MOST_REMEMBERED = 2_000_000;

/** Tails are approximate, so one must be this many times a threshold to be sure of lying above it. */
const MARGIN = 2;

/**
 * The p-value of two vertices sharing so many connectors. Each connector is a trial that succeeds if
 * both have it, with the chances of `fitIncidence`. A vertex's real number of connectors is fixed,
 * while that of the trials varies, so the p-value errs on the large side.
 */
export class SharingChance {
  readonly #models: IncidenceModel[];
  readonly #trials: Float64Array;
  readonly #chances: Float64Array;
  /** Vertices of one type are in the same class for every connecting kind. */
  readonly #typeOf: Int32Array;
  readonly #types: number;
  /** By the number shared, and then by the two types. */
  #known: Map<number, number>[] = [];
  #remembered = 0;

  constructor(graph: Hypergraph, { onto, via }: ProjectionSpec) {
    const models = via.map((kind) => fitIncidence(graph, onto, kind));
    this.#models = models;
    this.#trials = Float64Array.from(models.flatMap(({ connectors }) => connectors));
    this.#chances = new Float64Array(this.#trials.length);
    const types = new Map<number, number>();
    this.#typeOf = new Int32Array(graph.counts[onto]).map((_, vertex) => {
      const key = models.reduce(
        (sum, model) => sum * model.chances.length + model.classOf[vertex],
        0,
      );
      const type = types.get(key) ?? types.size;
      types.set(key, type);
      return type;
    });
    this.#types = types.size;
  }

  /** The number of connectors that two vertices share by chance. */
  expected(first: number, second: number): number {
    return this.#setChances(this.#classesOf(first), this.#classesOf(second));
  }

  /** The natural logarithm of the p-value, which itself is often too small for a number. */
  logP(first: number, second: number, shared: number): number {
    const a = this.#typeOf[first];
    const b = this.#typeOf[second];
    const key = Math.min(a, b) * this.#types + Math.max(a, b);
    const known = this.#known[shared]?.get(key);
    if (known !== undefined) return known;

    const logP = this.#logTail(this.expected(first, second), shared);
    if (++this.#remembered % MOST_REMEMBERED === 0) this.#known = [];
    this.#known[shared] ??= new Map();
    this.#known[shared].set(key, logP);
    return logP;
  }

  /**
   * For each vertex, a number of connectors, up to `most`, that is too few for a p-value of
   * `threshold` or less. A pair cannot pass if it shares no more than the lower number of its two.
   *
   * Chances grow with a vertex's connectors. So of all partners that are no smaller than a vertex, one
   * just like it is the most surprising. With two connecting kinds, a partner can be larger in one and
   * smaller in the other, so the smallest of each kind is taken.
   */
  tooFew(threshold: number, most: number): Int32Array {
    const byType = new Int32Array(this.#types).fill(-1);
    const bar = Math.log(threshold * MARGIN);
    return this.#typeOf.map((type, vertex) => {
      if (byType[type] >= 0) return byType[type];
      const own = this.#classesOf(vertex);
      const expected = this.#setChances(own, own.length === 1 ? own : own.map(() => 0));
      let shared = 1;
      while (shared <= most && this.#logTail(expected, shared) > bar) shared++;
      byType[type] = shared - 1;
      return shared - 1;
    });
  }

  #classesOf(vertex: number): number[] {
    return this.#models.map(({ classOf }) => classOf[vertex]);
  }

  /** Sets each trial's chance for two vertices of these classes, and gives the mean of the sum. */
  #setChances(first: number[], second: number[]): number {
    let at = 0;
    let sum = 0;
    for (let kind = 0; kind < first.length; kind++) {
      const { chances } = this.#models[kind];
      const ofFirst = chances[first[kind]];
      const ofSecond = chances[second[kind]];
      for (let i = 0; i < ofFirst.length; i++, at++) {
        this.#chances[at] = ofFirst[i] * ofSecond[i];
        sum += this.#trials[at] * this.#chances[at];
      }
    }
    return sum;
  }

  /** For the chances that were set last, whose mean is `expected`. */
  #logTail(expected: number, shared: number): number {
    return shared > expected ? logTail(this.#chances, this.#trials, shared) : 0;
  }
}
