/** Gets a pair's other vertex, the count that was tested, and the natural logarithm of its p-value. */
export type OnPair = (target: number, count: number, logP: number) => void;

/** What a search of every vertex takes, known from counts alone. */
export interface SearchSize {
  /** The vertices looked at, with repeats. Each pair that is tested takes at least two such steps. */
  steps: number;
  /** The steps that come before the first pair, however few are then tested. */
  setup: number;
  /** The most vertices that one connector, or one post, brings into the search. */
  largest: number;
}

/** A test of the pairs of a projection: is what two vertices have in common more than chance gives? */
export interface EdgeTest {
  readonly vertexCount: number;
  /** From now on, pairs may be skipped that are sure to have a p-value above this. */
  limitTo(threshold: number): void;
  size(): SearchSize;
  /**
   * Tests the pairs of `source` with vertices numbered `lowest` or higher, in no order. A pair
   * has the same p-value, to the last bit, from either end.
   */
  visit(source: number, lowest: number, onPair: OnPair): void;
  /** The count that chance gives two vertices, on average. */
  expected(first: number, second: number): number;
}
