import { histogramOf } from "../../hypergraph/degrees.ts";
import { logPoissonTail } from "./poisson-tail.ts";
import { SlotMeetings } from "./slot-meetings.ts";
import type { Slots, UserSlots } from "./user-slots.ts";

/**
 * The p-value of two vertices having so many witnesses. Chance keeps the shape of each user's
 * tagging, and deals the vertices again among all slots of equal weight. (A draw of `habits` deals in
 * smaller groups.) So the mean number of witnesses of a and b is
 *
 *     Σ E(c, c′) p(a, c) p(b, c′)
 *
 * over the weights c and c′. E counts the ordered pairs of slots of those weights that meet in a post,
 * and p(a, c) is a's share of the slots of weight c. The number is taken to be Poisson. It really
 * varies less, since a user is a witness only once, so the p-value errs on the large side.
 */
export class WitnessChance {
  readonly meetings: SlotMeetings;
  readonly #classCount: number;
  /** p(v, c) where it is not 0: from `starts[v]` to `starts[v + 1]`, by rising class of weight. */
  readonly #starts: Int32Array;
  readonly #classes: Int32Array;
  readonly #shares: Float64Array;

  constructor(slots: UserSlots) {
    const weights = histogramOf(slots.weight);
    const classAt = new Int32Array((weights.at(-1)?.[0] ?? 0) + 1);
    for (const [index, [weight]] of weights.entries()) classAt[weight] = index;
    const classesOf = ({ weight }: Slots): Int32Array => weight.map((own) => classAt[own]);
    this.#classCount = weights.length;
    this.meetings = new SlotMeetings(slots.byUser, classesOf(slots.byUser), weights.length);

    const sorted = classesOf(slots);
    this.#starts = new Int32Array(slots.starts.length);
    this.#classes = new Int32Array(sorted.length);
    this.#shares = new Float64Array(sorted.length);
    for (let vertex = 0, size = 0; vertex < slots.starts.length - 1; vertex++) {
      const own = sorted.subarray(slots.starts[vertex], slots.starts[vertex + 1]).sort();
      for (let from = 0, to = 1; from < own.length; to++) {
        if (to < own.length && own[to] === own[from]) continue;
        this.#classes[size] = own[from];
        this.#shares[size++] = (to - from) / weights[own[from]][1];
        from = to;
      }
      this.#starts[vertex + 1] = size;
    }
  }

  expected(first: number, second: number): number {
    const [starts, classes, shares] = [this.#starts, this.#classes, this.#shares];
    const meetings = this.meetings.counts();
    // A sum's last bit depends on its order, which must not depend on which end asks, or on numbering.
    const a = this.#compare(first, second) < 0 ? first : second;
    const b = first + second - a;
    let mean = 0;
    for (let i = starts[a]; i < starts[a + 1]; i++) {
      const row = classes[i] * this.#classCount;
      let sum = 0;
      for (let j = starts[b]; j < starts[b + 1]; j++) sum += meetings[row + classes[j]] * shares[j];
      mean += shares[i] * sum;
    }
    return mean;
  }

  logP(first: number, second: number, witnesses: number): number {
    const mean = this.expected(first, second);
    return witnesses > mean ? logPoissonTail(mean, witnesses) : 0;
  }

  /** Orders two vertices by their shares alone. */
  #compare(a: number, b: number): number {
    const [starts, classes, shares] = [this.#starts, this.#classes, this.#shares];
    let order = starts[a + 1] - starts[a] - (starts[b + 1] - starts[b]);
    for (let i = starts[a], j = starts[b]; order === 0 && i < starts[a + 1]; i++, j++)
      order = classes[i] - classes[j] || shares[i] - shares[j];
    return order;
  }
}
