// One permutation of the dates: the posts, dealt at random into periods of given sizes.
import type { Random } from "../../base/random.ts";

/** A period stays a little short once this many posts in a row were too large for its last places. */
const MOST_MISSES = 30;

/**
 * The period of each tagging. `starts` is from `postStarts`, and `sizes` has the taggings wanted in
 * each period. Every period gets a post. The largest is filled last and takes whatever is left, so
 * that the small ones come as near to their sizes as whole posts allow.
 */
export function dealPosts(starts: Int32Array, sizes: number[], random: Random): Int32Array {
  const order = [...sizes.keys()].sort((a, b) => sizes[a] - sizes[b]);
  const largest = order[order.length - 1];
  const periodOf = new Int32Array(starts[starts.length - 1]).fill(largest);
  const pool = new Int32Array(starts.length - 1).map((_, post) => post);
  let left = pool.length;

  order.slice(0, -1).forEach((period, filled) => {
    const laterPeriods = order.length - 1 - filled;
    let room = sizes[period];
    for (let misses = 0; room > 0 && left > laterPeriods; ) {
      const at = random.below(left);
      const from = starts[pool[at]];
      const to = starts[pool[at] + 1];
      if (to - from > room) {
        if (++misses < MOST_MISSES) continue;
        if (room < sizes[period]) break;
      }
      for (let row = from; row < to; row++) periodOf[row] = period;
      pool[at] = pool[--left];
      room -= to - from;
      misses = 0;
    }
  });
  return periodOf;
}
