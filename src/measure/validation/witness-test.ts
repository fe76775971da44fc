import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { placeOf } from "../../hypergraph/sorted-lists.ts";
import type { EdgeTest, OnPair, SearchSize } from "./edge-test.ts";
import { type UserSlots, userSlots } from "./user-slots.ts";
import { WitnessChance } from "./witness-chance.ts";

/** Asking whether one user is a witness of one pair takes about this many steps. */
const STEPS_PER_LOOK_UP = 8;

/**
 * The test of a pair's witnesses, for tags via resource and resources via tag. A witness of two
 * tags is a user who put both on one resource, and one of two resources is a user who put one tag on
 * both. An album therefore counts once, however large it is.
 *
 * A pair needs two witnesses: what only one user did is that user's habit. So the search can leave out
 * any one user of a vertex, and still find each of its pairs through the others. It leaves out a user
 * who would cost far more than the rest, and asks about that one for just the pairs that were found.
 */
export class WitnessTest implements EdgeTest {
  readonly vertexCount: number;
  readonly #slots: UserSlots;
  readonly #chance: WitnessChance;
  /** For each vertex, the slot that the search leaves out, or −1. */
  readonly #leftOut: Int32Array;
  #steps = 0;
  #largest = 0;
  readonly #witnesses: Int32Array;
  /** For each vertex, the source's slot that met it last. Two posts of one user must count once. */
  readonly #metBy: Int32Array;
  readonly #touched: Int32Array;

  constructor(graph: Hypergraph, spec: ProjectionSpec) {
    const count = graph.counts[spec.onto];
    this.vertexCount = count;
    this.#slots = userSlots(graph, spec);
    this.#chance = new WitnessChance(this.#slots);
    this.#leftOut = new Int32Array(count).map((_, vertex) => this.#planSearch(vertex));
    this.#witnesses = new Int32Array(count);
    this.#metBy = new Int32Array(count).fill(-1);
    this.#touched = new Int32Array(count);
  }

  /** Two witnesses can be enough at any threshold, so it rules out no further pair. */
  limitTo(): void {}

  size(): SearchSize {
    const steps = this.#steps;
    // With no pair to test, no expectation is ever asked for.
    const setup = steps > 0 ? this.#chance.meetings.steps() : 0;
    return { steps, setup, largest: setup > steps ? this.#slots.posts.starts[1] : this.#largest };
  }

  visit(source: number, lowest: number, onPair: OnPair): void {
    const { starts, posts, postsOf } = this.#slots;
    const [witnesses, metBy, touched] = [this.#witnesses, this.#metBy, this.#touched];
    const leftOut = this.#leftOut[source];
    let found = 0;
    for (let slot = starts[source]; slot < starts[source + 1]; slot++) {
      if (slot === leftOut) continue;
      for (let at = postsOf.starts[slot]; at < postsOf.starts[slot + 1]; at++) {
        const post = postsOf.items[at];
        for (let i = posts.starts[post], end = posts.starts[post + 1]; i < end; i++) {
          const other = posts.items[i];
          if (other < lowest || metBy[other] === slot) continue;
          metBy[other] = slot;
          if (witnesses[other]++ === 0) touched[found++] = other;
        }
      }
    }
    for (let i = 0; i < found; i++) {
      const other = touched[i];
      const count = witnesses[other] + (leftOut >= 0 && this.#meets(leftOut, other) ? 1 : 0);
      witnesses[other] = 0;
      metBy[other] = -1;
      if (other !== source && count > 1)
        onPair(other, count, this.#chance.logP(source, other, count));
    }
  }

  expected(first: number, second: number): number {
    return this.#chance.expected(first, second);
  }

  /** Adds a vertex's search to the size, and gives the slot to leave out, or −1. */
  #planSearch(vertex: number): number {
    const { starts, posts, postsOf } = this.#slots;
    const sizeAt = (at: number): number =>
      posts.starts[postsOf.items[at] + 1] - posts.starts[postsOf.items[at]];
    let [all, most, costliest] = [0, 0, -1];
    for (let slot = starts[vertex]; slot < starts[vertex + 1]; slot++) {
      let steps = 0;
      for (let at = postsOf.starts[slot]; at < postsOf.starts[slot + 1]; at++) steps += sizeAt(at);
      all += steps;
      if (steps > most) [most, costliest] = [steps, slot];
    }
    const lookUps = STEPS_PER_LOOK_UP * (all - most);
    const leftOut = most > lookUps ? costliest : -1;
    this.#steps += all - most + Math.min(most, lookUps);
    for (let slot = starts[vertex]; slot < starts[vertex + 1]; slot++) {
      if (slot !== leftOut && postsOf.starts[slot] < postsOf.starts[slot + 1])
        this.#largest = Math.max(this.#largest, sizeAt(postsOf.starts[slot]));
    }
    return leftOut;
  }

  /** Whether the user of a slot has it in one post with the vertex `other`. */
  #meets(slot: number, other: number): boolean {
    const { starts, user, postsOf } = this.#slots;
    const twin = placeOf(user[slot], user, starts[other], starts[other + 1]);
    if (twin < 0) return false;
    const { starts: from, items } = postsOf;
    const shorter = from[slot + 1] - from[slot] < from[twin + 1] - from[twin] ? slot : twin;
    const longer = slot + twin - shorter;
    for (let at = from[shorter]; at < from[shorter + 1]; at++)
      if (placeOf(items[at], items, from[longer], from[longer + 1]) >= 0) return true;
    return false;
  }
}
