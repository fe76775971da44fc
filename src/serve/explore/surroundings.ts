import { type Adjacency, distinctNeighbours } from "../../hypergraph/adjacency.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind, type Kind } from "../../hypergraph/kinds.ts";

/** Answers questions about single vertices of a hypergraph, in at most linear time. */
export class Surroundings {
  readonly degrees: ByKind<Int32Array>;
  readonly #graph: Hypergraph;
  readonly #lists = new Map<string, Adjacency>();

  constructor(graph: Hypergraph) {
    this.#graph = graph;
    this.degrees = byKind((kind) => degreesOf(graph, kind));
  }

  /** For each vertex of the kind `other`, the taggings that it has with this one. */
  together(kind: Kind, vertex: number, other: Kind): Int32Array {
    const { columns, counts } = this.#graph;
    const [own, theirs] = [columns[kind], columns[other]];
    const taggings = new Int32Array(counts[other]);
    for (let row = 0; row < own.length; row++) if (own[row] === vertex) taggings[theirs[row]]++;
    return taggings;
  }

  /** For each other vertex of the same kind, the vertices of the kind `via` that it shares with this one. */
  shared(kind: Kind, vertex: number, via: Kind): Int32Array {
    const { starts, items } = this.#members(via, kind);
    const shared = new Int32Array(this.#graph.counts[kind]);
    const connectors = this.together(kind, vertex, via);
    for (let connector = 0; connector < connectors.length; connector++) {
      if (connectors[connector] === 0) continue;
      for (let at = starts[connector]; at < starts[connector + 1]; at++) shared[items[at]]++;
    }
    shared[vertex] = 0;
    return shared;
  }

  #members(of: Kind, kind: Kind): Adjacency {
    const { columns, counts } = this.#graph;
    const lists =
      this.#lists.get(of + kind) ??
      distinctNeighbours(columns[of], counts[of], columns[kind], counts[kind]);
    this.#lists.set(of + kind, lists);
    return lists;
  }
}

/** The places of the highest counts above 0. Ties go to the lower key, as in the Cypher that is shown. */
export function highest(counts: Int32Array, most: number, keyOf: (at: number) => string): number[] {
  const best: { at: number; key: string }[] = [];
  for (let at = 0, least = 1; at < counts.length; at++) {
    if (counts[at] < least) continue;
    const key = keyOf(at);
    const isBefore = (other: (typeof best)[number]): boolean =>
      counts[other.at] > counts[at] || (counts[other.at] === counts[at] && other.key < key);
    best.splice(best.findLastIndex(isBefore) + 1, 0, { at, key });
    if (best.length > most) best.pop();
    if (best.length === most) least = counts[best[most - 1].at];
  }
  return best.map(({ at }) => at);
}
