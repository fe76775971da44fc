import { groupBy } from "../../hypergraph/adjacency.ts";
import { triePositions } from "./trie-order.ts";
import type { Slots } from "./user-slots.ts";

/**
 * Counts the ordered pairs of slots that meet in at least one post, by the classes of the two.
 *
 * The slots that one meets are the union of its posts. Slots are taken in an order in which lists of
 * posts that begin alike follow each other, and the union of that beginning is kept. An album of any
 * size is therefore gone through once, and not once for each of its members.
 */
export class SlotMeetings {
  readonly #slots: Slots;
  readonly #classOf: Int32Array;
  readonly #classCount: number;
  readonly #order: Int32Array;
  #counts: Float64Array | undefined;

  constructor(slots: Slots, classOf: Int32Array, classCount: number) {
    this.#slots = slots;
    this.#classOf = classOf;
    this.#classCount = classCount;
    this.#order = groupBy(triePositions(slots.posts, classOf.length), classOf.length).items;
  }

  /** The steps that `counts` takes, the first time. */
  steps(): number {
    const { starts } = this.#slots.posts;
    let steps = 0;
    const onPost = (post: number): void => {
      steps += starts[post + 1] - starts[post];
    };
    this.#walk(onPost, () => {});
    return steps;
  }

  /** A square table with a row for each class. n classes take n²/2 taggings, so it stays small. */
  counts(): Float64Array {
    this.#counts ??= this.#count();
    return this.#counts;
  }

  #count(): Float64Array {
    const [classOf, classCount] = [this.#classOf, this.#classCount];
    const { starts, items } = this.#slots.posts;
    const counts = new Float64Array(classCount ** 2);
    const postsInUnion = new Int32Array(classOf.length);
    const unionByClass = new Int32Array(classCount);
    // Posts leave the union in the reverse of the order in which they came, so its classes do too.
    const present = new Int32Array(classCount);
    let presentCount = 0;
    const onPost = (post: number, change: 1 | -1): void => {
      for (let at = starts[post]; at < starts[post + 1]; at++) {
        const slot = items[at];
        if (change < 0) {
          if (--postsInUnion[slot] === 0 && --unionByClass[classOf[slot]] === 0) presentCount--;
        } else if (postsInUnion[slot]++ === 0 && unionByClass[classOf[slot]]++ === 0) {
          present[presentCount++] = classOf[slot];
        }
      }
    };
    this.#walk(onPost, (slot) => {
      const row = classOf[slot] * classCount;
      for (let i = 0; i < presentCount; i++) counts[row + present[i]] += unionByClass[present[i]];
      // The union holds the slot itself.
      counts[row + classOf[slot]]--;
    });
    return counts;
  }

  /** Adds and removes posts until the union is that of a slot, for each slot that meets any. */
  #walk(onPost: (post: number, change: 1 | -1) => void, onSlot: (slot: number) => void): void {
    const { starts, items } = this.#slots.postsOf;
    let [held, depth] = [0, 0];
    for (const slot of this.#order) {
      const from = starts[slot];
      const length = starts[slot + 1] - from;
      if (length === 0) continue;
      let same = 0;
      while (same < depth && same < length && items[held + same] === items[from + same]) same++;
      while (depth > same) onPost(items[held + --depth], -1);
      while (depth < length) onPost(items[from + depth++], 1);
      held = from;
      onSlot(slot);
    }
  }
}
