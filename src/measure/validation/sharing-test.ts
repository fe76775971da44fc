import { type Adjacency, transpose } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { connectorsOf } from "../edges/connectors.ts";
import { MOST_HUBS, popcount } from "../edges/hubs.ts";
import type { EdgeTest, OnPair, SearchSize } from "./edge-test.ts";
import { SharingChance } from "./sharing-chance.ts";

/**
 * The test against the `degrees` null: how many connectors do two vertices share?
 *
 * A hub, one of the largest connectors, joins most of the pairs, and sharing it is seldom a surprise.
 * So each vertex sets aside as many of its hubs as would still be too few to pass. Two vertices are not
 * brought together through a hub that both have set aside, but it is counted if something else does.
 */
export class SharingTest implements EdgeTest {
  readonly vertexCount: number;
  readonly #chance: SharingChance;
  /** Of each connector, the largest first, and the reverse. */
  readonly #members: Adjacency;
  readonly #connectors: Adjacency;
  readonly #shared: Int32Array;
  readonly #touched: Int32Array;
  #tooFew: Int32Array;
  /** For each vertex, bit h says that it has set hub h aside. Those come first in its list. */
  readonly #aside: Int32Array;
  /** For each hub, the members that have not set it aside. */
  #remaining: Int32Array[] = [];

  constructor(graph: Hypergraph, spec: ProjectionSpec) {
    const count = graph.counts[spec.onto];
    this.vertexCount = count;
    this.#chance = new SharingChance(graph, spec);
    this.#members = connectorsOf(graph, spec);
    this.#connectors = transpose(this.#members, count);
    this.#shared = new Int32Array(count);
    this.#touched = new Int32Array(count);
    this.#tooFew = new Int32Array(count);
    this.#aside = new Int32Array(count);
  }

  limitTo(threshold: number): void {
    const { starts, items } = this.#members;
    const aside = this.#aside.fill(0);
    const tooFew = this.#chance.tooFew(threshold, MOST_HUBS);
    this.#tooFew = tooFew;
    this.#remaining = Array.from({ length: Math.min(MOST_HUBS, starts.length - 1) }, (_, hub) => {
      const members = items.subarray(starts[hub], starts[hub + 1]);
      for (const member of members)
        if (popcount(aside[member]) < tooFew[member]) aside[member] |= 1 << hub;
      return members.filter((member) => (aside[member] & (1 << hub)) === 0);
    });
  }

  size(): SearchSize {
    const { starts } = this.#members;
    let [steps, largest] = [0, 0];
    for (let connector = 0; connector < starts.length - 1; connector++) {
      const members = starts[connector + 1] - starts[connector];
      const remaining = this.#remaining[connector]?.length ?? members;
      steps += members ** 2 - (members - remaining) ** 2 - remaining;
      if (remaining > 0) largest = Math.max(largest, members);
    }
    return { steps, setup: 0, largest };
  }

  visit(source: number, lowest: number, onPair: OnPair): void {
    const [shared, touched, aside, tooFew] = [
      this.#shared,
      this.#touched,
      this.#aside,
      this.#tooFew,
    ];
    const { starts, items } = this.#connectors;
    const firstKept = starts[source] + popcount(aside[source]);
    let found = 0;
    for (let at = starts[source]; at < starts[source + 1]; at++) {
      const whole = at >= firstKept;
      const members = whole ? this.#members.items : this.#remaining[items[at]];
      const end = whole ? this.#members.starts[items[at] + 1] : members.length;
      for (let i = whole ? this.#members.starts[items[at]] : 0; i < end; i++) {
        const other = members[i];
        if (other >= lowest && shared[other]++ === 0) touched[found++] = other;
      }
    }
    for (let i = 0; i < found; i++) {
      const other = touched[i];
      const count = shared[other] + popcount(aside[source] & aside[other]);
      shared[other] = 0;
      if (other !== source && count > Math.min(tooFew[source], tooFew[other]))
        onPair(other, count, this.#chance.logP(source, other, count));
    }
  }

  expected(first: number, second: number): number {
    return this.#chance.expected(first, second);
  }
}
