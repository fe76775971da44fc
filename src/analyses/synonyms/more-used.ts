/** Says whether tag `a` counts as more used than tag `b`. */
export type IsMoreUsed = (a: number, b: number) => boolean;

/**
 * Orders tags by their taggings, and equals by their number. Every candidate points up this one
 * order, so no list of candidates can hold a circle.
 */
export function byUse(taggings: Int32Array): IsMoreUsed {
  return (a, b) => taggings[a] > taggings[b] || (taggings[a] === taggings[b] && a < b);
}
