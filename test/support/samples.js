import { seededRandom, shuffle } from "../../src/base/random.ts";
import { byKind } from "../../src/hypergraph/kinds.ts";

/** The same taggings of the same vertices, in rows of another order. */
export function inAnotherOrder({ counts, columns }) {
  const order = new Int32Array(counts.taggings).map((_, row) => row);
  shuffle(order, seededRandom(99));
  return { counts, columns: byKind((kind) => order.map((row) => columns[kind][row])) };
}

export function meanAndDeviation(values) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return { mean, deviation: Math.sqrt(squares / (values.length - 1)) };
}
