import { histogramOf } from "../hypergraph/degrees.ts";
import { sortedOrder } from "../hypergraph/sorted-order.ts";

/** Terms that add up to less than this cannot change a sum of probabilities. */
const NEGLIGIBLE = 1e-17;

/** G(y, z) = Σ p(a, b) y^a z^b, which generates two counts of a random vertex together. */
export class JointFunction {
  /** The values of a that occur, each with its terms from `#rowStarts[i]` up to the next start. */
  readonly #firstPowers: Powers;
  readonly #rowStarts: Int32Array;
  /** The values of b that occur. A term has the place of its b among them, and they rise in a row. */
  readonly #secondPowers: Powers;
  readonly #places: Int32Array;
  readonly #probabilities: Float64Array;

  /** Vertex v has the counts `firsts[v]` and `seconds[v]`. */
  constructor(firsts: Int32Array, seconds: Int32Array) {
    this.#firstPowers = new Powers(firsts);
    this.#secondPowers = new Powers(seconds);
    const placeOf = new Map(Array.from(this.#secondPowers.exponents, (b, place) => [b, place]));
    const [rowStarts, places, vertices]: number[][] = [[], [], []];
    let last = -1;
    for (const vertex of sortedOrder([seconds, firsts])) {
      const isNewRow = firsts[vertex] !== firsts[last];
      if (isNewRow) rowStarts.push(places.length);
      if (isNewRow || seconds[vertex] !== seconds[last]) {
        places.push(placeOf.get(seconds[vertex]) as number);
        vertices.push(0);
      }
      vertices[vertices.length - 1]++;
      last = vertex;
    }
    this.#rowStarts = Int32Array.from([...rowStarts, places.length]);
    this.#places = Int32Array.from(places);
    this.#probabilities = Float64Array.from(vertices, (count) => count / firsts.length);
  }

  /** Replaces the complex number y at `first[at]` by G(y, z), where z is at `second[at]`. */
  applyToBoth(first: Float64Array, second: Float64Array, at: number): void {
    const firstSizes = this.#firstPowers.sizes;
    const secondSizes = this.#secondPowers.sizes;
    const rows = this.#firstPowers.raise(first[at], first[at + 1]);
    let columns = this.#secondPowers.raise(second[at], second[at + 1]);
    const ys = this.#firstPowers.values;
    const zs = this.#secondPowers.values;
    const places = this.#places;
    const probabilities = this.#probabilities;
    let sumRe = 0;
    let sumIm = 0;
    for (let row = 0; row < rows; row++) {
      while (columns > 0 && firstSizes[row] * secondSizes[columns - 1] < NEGLIGIBLE) columns--;
      let re = 0;
      let im = 0;
      const end = this.#rowStarts[row + 1];
      for (let term = this.#rowStarts[row]; term < end && places[term] < columns; term++) {
        re += probabilities[term] * zs[2 * places[term]];
        im += probabilities[term] * zs[2 * places[term] + 1];
      }
      sumRe += re * ys[2 * row] - im * ys[2 * row + 1];
      sumIm += re * ys[2 * row + 1] + im * ys[2 * row];
    }
    first[at] = sumRe;
    first[at + 1] = sumIm;
  }
}

/** The powers of a complex number to a fixed set of exponents. */
class Powers {
  /** Distinct and rising. */
  readonly exponents: Int32Array;
  /** The real and the imaginary part of each power. */
  readonly values: Float64Array;
  /** No less than the absolute value of each power. */
  readonly sizes: Float64Array;

  constructor(exponents: Int32Array) {
    this.exponents = Int32Array.from(histogramOf(exponents), ([exponent]) => exponent);
    this.values = new Float64Array(2 * this.exponents.length);
    this.sizes = new Float64Array(this.exponents.length);
  }

  /** Fills `values` until the powers become negligible, and says how many it filled. */
  raise(re: number, im: number): number {
    const { exponents, values, sizes } = this;
    let powerRe = 1;
    let powerIm = 0;
    for (let i = 0, reached = 0; i < exponents.length; reached = exponents[i++]) {
      // Exponents are sparse in the tail, so the power advances by repeated squaring.
      for (let gap = exponents[i] - reached, x = re, y = im; gap > 0; gap >>>= 1) {
        if (gap & 1) {
          const product = powerRe * x - powerIm * y;
          powerIm = powerRe * y + powerIm * x;
          powerRe = product;
        }
        const square = x * x - y * y;
        y *= 2 * x;
        x = square;
      }
      sizes[i] = Math.abs(powerRe) + Math.abs(powerIm);
      if (sizes[i] < NEGLIGIBLE) return i;
      values[2 * i] = powerRe;
      values[2 * i + 1] = powerIm;
    }
    return exponents.length;
  }
}
