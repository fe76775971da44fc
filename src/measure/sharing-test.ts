import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../hypergraph/kinds.ts";
import { logTail } from "./binomial-tail.ts";
import { fitIncidence, type IncidenceModel } from "./incidence-model.ts";

/** Remembered p-values are dropped at this number, to bound their memory. */
const MOST_REMEMBERED = 2_000_000;

/**
 * The p-value of two vertices sharing so many connectors. Each connector is a trial that succeeds if
 * both have it, with the chances of `fitIncidence`. A vertex's real number of connectors is fixed,
 * while that of the trials varies, so the p-value errs on the large side.
 */
export class SharingTest {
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
    let at = 0;
    let sum = 0;
    for (const { classOf, chances } of this.#models) {
      const ofFirst = chances[classOf[first]];
      const ofSecond = chances[classOf[second]];
      for (let i = 0; i < ofFirst.length; i++, at++) {
        this.#chances[at] = ofFirst[i] * ofSecond[i];
        sum += this.#trials[at] * this.#chances[at];
      }
    }
    return sum;
  }

  /** The natural logarithm of the p-value, which itself is often too small for a number. */
  logP(first: number, second: number, shared: number): number {
    const a = this.#typeOf[first];
    const b = this.#typeOf[second];
    const key = Math.min(a, b) * this.#types + Math.max(a, b);
    const known = this.#known[shared]?.get(key);
    if (known !== undefined) return known;

    const surprising = shared > this.expected(first, second);
    const logP = surprising ? logTail(this.#chances, this.#trials, shared) : 0;
    if (++this.#remembered % MOST_REMEMBERED === 0) this.#known = [];
    this.#known[shared] ??= new Map();
    this.#known[shared].set(key, logP);
    return logP;
  }
}
