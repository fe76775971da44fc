// What each tag was put on, and by whom, as lists that can be compared quickly.
import {
  type Adjacency,
  distinctNeighbours,
  groupBy,
  transpose,
} from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";

/** Lists in which `items[i]` has the weight `weights[i]`. */
export interface Weighted extends Adjacency {
  weights: Int32Array;
}

export interface Profiles {
  /** For each tag, its resources. The weight is the number of users who put it there. */
  resources: Weighted;
  /** For each tag, its distinct users. */
  users: Adjacency;
  /** For each tag, its posts. A post is all that one user has put on one resource. */
  posts: Adjacency;
}

export function sizeOf({ starts }: Adjacency, list: number): number {
  return starts[list + 1] - starts[list];
}

export function profilesOf(graph: Hypergraph): Profiles {
  const { columns, counts } = graph;
  const tagsByResource = groupBy(columns.resource, counts.resource, columns.tag);
  return {
    resources: countRuns(transpose(tagsByResource, counts.tag)),
    users: distinctNeighbours(columns.tag, counts.tag, columns.user, counts.user),
    posts: groupBy(columns.tag, counts.tag, postNumbers(graph)),
  };
}

/** Makes one item of each run of equal ones, with the run's length as its weight. It works in place. */
function countRuns({ starts, items }: Adjacency): Weighted {
  const weights = new Int32Array(items.length);
  let size = 0;
  for (let list = 0, at = 0; list < starts.length - 1; list++) {
    starts[list] = size;
    for (const end = starts[list + 1]; at < end; at++) {
      if (size === starts[list] || items[size - 1] !== items[at]) items[size++] = items[at];
      weights[size - 1]++;
    }
  }
  starts[starts.length - 1] = size;
  return { starts, items: items.subarray(0, size), weights: weights.subarray(0, size) };
}

/** For each tagging, the place of the first tagging of its post. */
function postNumbers({ columns, counts }: Hypergraph): Int32Array {
  const rowsByUser = groupBy(columns.user, counts.user).items;
  const lastUser = new Int32Array(counts.resource).fill(-1);
  const firstRow = new Int32Array(counts.resource);
  const posts = new Int32Array(counts.taggings);
  for (let at = 0; at < rowsByUser.length; at++) {
    const row = rowsByUser[at];
    const resource = columns.resource[row];
    if (lastUser[resource] !== columns.user[row]) firstRow[resource] = row;
    lastUser[resource] = columns.user[row];
    posts[row] = firstRow[resource];
  }
  return posts;
}

/** One of some lists, spread over an array. Comparing another with it takes only that one's length. */
export class HeldList {
  readonly #lists: Adjacency & Partial<Weighted>;
  readonly #weightOf: Int32Array;
  #held = 0;

  constructor(lists: Adjacency & Partial<Weighted>, itemCount: number) {
    this.#lists = lists;
    this.#weightOf = new Int32Array(itemCount);
  }

  hold(list: number): void {
    const { starts, items, weights } = this.#lists;
    for (let at = starts[this.#held]; at < starts[this.#held + 1]; at++)
      this.#weightOf[items[at]] = 0;
    for (let at = starts[list]; at < starts[list + 1]; at++)
      this.#weightOf[items[at]] = weights ? weights[at] : 1;
    this.#held = list;
  }

  /** How many items both lists have, and the sum of the products of their weights. */
  overlap(list: number): { shared: number; product: number } {
    const { starts, items, weights } = this.#lists;
    let shared = 0;
    let product = 0;
    for (let at = starts[list]; at < starts[list + 1]; at++) {
      const weight = this.#weightOf[items[at]];
      if (weight === 0) continue;
      shared++;
      product += weights ? weight * weights[at] : 1;
    }
    return { shared, product };
  }
}
