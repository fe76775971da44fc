// Look-ups in lists whose items rise.

import type { Adjacency } from "./adjacency.ts";

/** Where a value is in the rising stretch of `sorted` from `from` up to `to`, or −1. */
export function placeOf(value: number, sorted: Int32Array, from: number, to: number): number {
  for (let low = from, high = to; low < high; ) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] === value) return middle;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return -1;
}

/** How many items two lists have in common. The time follows the shorter list, so a hub costs little. */
export function countCommon({ starts, items }: Adjacency, first: number, second: number): number {
  const isFirstShorter = starts[first + 1] - starts[first] < starts[second + 1] - starts[second];
  const shorter = isFirstShorter ? first : second;
  const longer = isFirstShorter ? second : first;
  let common = 0;
  for (let at = starts[shorter], from = starts[longer]; at < starts[shorter + 1]; at++) {
    const place = placeOf(items[at], items, from, starts[longer + 1]);
    if (place < 0) continue;
    common++;
    from = place + 1;
  }
  return common;
}
