import { groupBy } from "./adjacency.ts";

const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

/** A stable radix sort of rows by unsigned keys, in which the last column counts most. */
export function sortedOrder(columns: Int32Array[]): Int32Array {
  const digits = new Int32Array(columns[0].length);
  let order: Int32Array = new Int32Array(digits.length);
  for (let i = 0; i < order.length; i++) order[i] = i;
  for (const keys of columns) {
    let differing = 0;
    for (let i = 1; i < keys.length; i++) differing |= keys[i] ^ keys[0];
    for (let shift = 0; differing !== 0; shift += DIGIT_BITS, differing >>>= DIGIT_BITS) {
      for (let i = 0; i < digits.length; i++) digits[i] = (keys[order[i]] >>> shift) & (DIGITS - 1);
      order = groupBy(digits, DIGITS, order).items;
    }
  }
  return order;
}
