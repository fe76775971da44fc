import { type Random, shuffle } from "../../base/random.ts";
import { groupBy } from "../../hypergraph/adjacency.ts";
import { type Holdings, holdingsOf } from "./holdings.ts";
import type { Pool, PooledSlots } from "./pools.ts";

/** Plain shuffles are tried until they have dealt this many slots in all. */
const SHUFFLED_SLOTS = 1 << 13;

/**
 * A pass offers a swap to each slot of one pool. The passes of all pools are spread over this
 * many rounds, since a slot often cannot move until one of another pool has.
 */
const ROUNDS = 24;

/** Small inputs get more rounds, as if they had this many slots. They are often dense. */
const FEWEST_SLOTS = 1 << 14;

/** Each pool gets the fewest passes, and more where it is crowded, up to a bound that keeps the time linear. */
const FEWEST_PASSES = 3;
const PASSES_PER_MEETING = 100;
const MOST_PASSES_PER_WEIGHT = 12;

/** With more slots than this, swaps mostly wait for memory. */
const MOST_SLOTS_IN_CACHE = 1 << 19;

/** The partners of a block of swaps. The last cell takes a result, so that no read is optimised away. */
const BLOCK = 64;
const others = new Int32Array(BLOCK + 1);

/**
 * A new item for each slot. Items move only within their pools, and no owner gets an item
 * twice. If all such deals were equally likely for the input, they are so for the result, however
 * few swaps are made. Too few could only leave the result too like the input.
 */
export function dealItems(slots: PooledSlots, random: Random): Int32Array {
  return dealByShuffles(slots, random) ?? dealBySwaps(slots, random);
}

/**
 * Shuffles until no owner has an item twice, which is exactly uniform but succeeds only on small or
 * sparse inputs. Swaps cannot reach every deal of those: if one user has the tags a and b with the
 * weights 1 and 2, and another with 2 and 1, then the two must exchange both tags at once.
 */
function dealByShuffles(slots: PooledSlots, random: Random): Int32Array | undefined {
  const { owners, pools } = slots;
  if (owners.length > SHUFFLED_SLOTS) return undefined;
  const items = slots.items.slice();
  const byOwner = groupBy(owners, slots.ownerCount).items;
  const lastOwner = new Int32Array(slots.itemCount);
  const isNewToOwner = (slot: number): boolean => {
    if (lastOwner[items[slot]] === owners[slot]) return false;
    lastOwner[items[slot]] = owners[slot];
    return true;
  };
  const parts = pools.map(({ from, to }) => items.subarray(from, to));
  for (let dealt = 0; dealt < SHUFFLED_SLOTS; dealt += Math.max(1, items.length)) {
    for (const part of parts) shuffle(part, random);
    lastOwner.fill(-1);
    if (byOwner.every(isNewToOwner)) return items;
  }
  return undefined;
}

/**
 * Fisher and Yates's shuffle within each pool, passing over the swaps that would give an owner
 * an item twice. Where none is passed over, one pass is uniform already, so a few passes do what
 * takes many more swaps between random pairs. The number of passes must not depend on how the swaps
 * went, or some deals would be favoured. `effort` multiplies it, to check that it is enough.
 */
export function dealBySwaps(slots: PooledSlots, random: Random, effort = 1): Int32Array {
  const { owners, pools } = slots;
  const items = slots.items.slice();
  const holdings = holdingsOf(slots);
  const passes = passesFor(slots).map((count) => count / ROUNDS);
  const rounds = effort * ROUNDS * Math.max(1, FEWEST_SLOTS / owners.length);
  for (let round = 0; round < rounds; round++) {
    for (const [i, pool] of pools.entries()) {
      const due = Math.ceil((round + 1) * passes[i]) - Math.ceil(round * passes[i]);
      for (let pass = 0; pass < due; pass++) swapPass(owners, items, pool, holdings, random);
    }
  }
  return items;
}

/**
 * Slots that join busy owners to popular items have most of their swaps passed over, so they get
 * more passes, as do heavy ones, which stand for many taggings.
 *
 * An owner with k slots and an item with l meet about kl / slots times by chance. Every
 * deal has the same k and l within a pool, and their logarithms are whole so that the sum is exact.
 */
function passesFor(slots: PooledSlots): number[] {
  const { owners, items } = slots;
  const ofOwner = new Int32Array(slots.ownerCount);
  const ofItem = new Int32Array(slots.itemCount);
  for (let slot = 0; slot < owners.length; slot++) {
    ofOwner[owners[slot]]++;
    ofItem[items[slot]]++;
  }
  return slots.pools.map(({ weight, from, to }) => {
    let logs = 0;
    for (let slot = from; slot < to; slot++) {
      logs += 63 - Math.clz32(ofOwner[owners[slot]]) - Math.clz32(ofItem[items[slot]]);
    }
    const meetings = 2 ** (logs / (to - from)) / owners.length;
    const passes = FEWEST_PASSES + (weight - 1) / 2 + PASSES_PER_MEETING * meetings;
    return Math.min(MOST_PASSES_PER_WEIGHT * weight, Math.round(passes));
  });
}

function swapPass(
  owners: Int32Array,
  items: Int32Array,
  { from, to }: Pool,
  holdings: Holdings,
  random: Random,
): void {
  const isLarge = owners.length > MOST_SLOTS_IN_CACHE;
  for (let first = from + 1; first < to; first += BLOCK) {
    const size = Math.min(BLOCK, to - first);
    // `unit` is quicker than `below` and slightly uneven, which is harmless: a swap undoes itself.
    for (let i = 0; i < size; i++)
      others[i] = from + Math.floor(random.unit() * (first + i - from + 1));
    if (isLarge) fetchAhead(owners, items, first, size, holdings);
    for (let i = 0; i < size; i++) {
      const slot = first + i;
      const other = others[i];
      const item = items[slot];
      const otherItem = items[other];
      const isOwn = owners[slot] === owners[other];
      if (!isOwn && !holdings.trade(owners[slot], item, owners[other], otherItem)) continue;
      items[slot] = otherItem;
      items[other] = item;
    }
  }
}

/** Reads what a block of swaps will need. These reads do not wait for each other, as the swaps' would. */
function fetchAhead(
  owners: Int32Array,
  items: Int32Array,
  first: number,
  size: number,
  holdings: Holdings,
): void {
  let read = 0;
  for (let i = 0; i < size; i++) read ^= owners[others[i]] ^ items[others[i]];
  for (let i = 0; i < size; i++) {
    const owner = owners[first + i];
    const partner = owners[others[i]];
    const item = items[first + i];
    const partnersItem = items[others[i]];
    read ^= holdings.peek(owner, item) ^ holdings.peek(owner, partnersItem);
    read ^= holdings.peek(partner, item) ^ holdings.peek(partner, partnersItem);
  }
  others[BLOCK] = read;
}
