// The two ways to deal the dates again. Each gives the period of every sitting.
import type { Random } from "../../base/random.ts";
import type { Sittings } from "./sittings.ts";

/** A period stays a little short once this many sittings in a row were too large for its last places. */
const MOST_MISSES = 30;

/**
 * Deals sittings of these `lengths` at random into periods of these `sizes`, both in taggings. Every
 * period gets a sitting. The largest is filled last and takes whatever is left, so that the small
 * ones come as near to their sizes as whole sittings allow.
 */
export function dealByVolume(lengths: number[], sizes: number[], random: Random): Int32Array {
  const order = [...sizes.keys()].sort((a, b) => sizes[a] - sizes[b]);
  const largest = order[order.length - 1];
  const periodOf = new Int32Array(lengths.length).fill(largest);
  const pool = new Int32Array(lengths.length).map((_, sitting) => sitting);
  let left = pool.length;

  order.slice(0, -1).forEach((period, filled) => {
    const laterPeriods = order.length - 1 - filled;
    let room = sizes[period];
    for (let misses = 0; room > 0 && left > laterPeriods; ) {
      const at = random.below(left);
      const sitting = pool[at];
      if (lengths[sitting] > room) {
        if (++misses < MOST_MISSES) continue;
        if (room < sizes[period]) break;
      }
      periodOf[sitting] = period;
      pool[at] = pool[--left];
      room -= lengths[sitting];
      misses = 0;
    }
  });
  return periodOf;
}

/**
 * The sets of sittings that may swap their dates: one user's, with equally many posts, and not all
 * in one period. So each user keeps their number of posts in each period. Otherwise a site whose
 * users merely got busier would seem to have changed its tags.
 */
export function swappable({ user, posts }: Sittings, periodOf: Int32Array): number[][] {
  const sets: number[][] = [];
  const latest = new Map<number, number[]>();
  for (let sitting = 0; sitting < user.length; sitting++) {
    let set = latest.get(posts[sitting]);
    if (!set || user[set[0]] !== user[sitting]) {
      set = [];
      sets.push(set);
      latest.set(posts[sitting], set);
    }
    set.push(sitting);
  }
  return sets.filter((set) => set.some((sitting) => periodOf[sitting] !== periodOf[set[0]]));
}

/** Shuffles the periods within each of the `swappable` sets. */
export function dealWithinUsers(
  sets: number[][],
  periodOf: Int32Array,
  random: Random,
): Int32Array {
  const dealt = periodOf.slice();
  for (const set of sets) {
    for (let i = set.length - 1; i > 0; i--) {
      const [one, other] = [set[i], set[random.below(i + 1)]];
      const period = dealt[one];
      dealt[one] = dealt[other];
      dealt[other] = period;
    }
  }
  return dealt;
}
