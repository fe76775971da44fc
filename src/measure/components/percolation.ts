import { type Random, shuffle } from "../../base/random.ts";
import { groupBy } from "../../hypergraph/adjacency.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind, KINDS, type Kind } from "../../hypergraph/kinds.ts";
import { keptShares, type Removal } from "../../hypergraph/removal.ts";
import { Clusters } from "./clusters.ts";

/** Binomial weights below this share of the highest one are left out. */
const NEGLIGIBLE = 1e-12;

/**
 * The share of each kind's vertices in the largest cluster at each of `keptShares`, averaged over
 * runs, by the method of Newman and Ziff (2000): a run puts the removed vertices back one at a time
 * and so sees every number of them in one pass. For random removal, a kept share is the binomial
 * mixture of those numbers. By degree, it is one number, and only ties are broken at random.
 */
export function measurePercolation(
  graph: Hypergraph,
  removal: Removal,
  runs: number,
  random: Random,
): ByKind<number>[] {
  const network = new Network(graph, removal);
  const shares = keptShares(removal);
  const returningAt = (share: number): number =>
    removal.remove.reduce((sum, kind) => sum + Math.round(share * graph.counts[kind]), 0);
  const total = returningAt(1);
  // Whole numbers take half the memory, which counts on large data, where the runs are few.
  const { user, resource, tag } = graph.counts;
  const Sums = runs * Math.max(user, resource, tag) < 2 ** 31 ? Int32Array : Float64Array;
  const sums = KINDS.map(() => new Sums(total + 1));

  for (let run = 0; run < runs; run++) {
    const ranked = byKind((kind) => network.rank(kind, random));
    network.restart(ranked, random);
    const order = interleave(
      removal.remove.map((kind) => ranked[kind]),
      shares,
    );
    if (removal.order === "random") shuffle(order, random);
    for (let back = 0; back <= total; back++) {
      if (back > 0) network.putBack(order[back - 1]);
      for (let x = 0; x < sums.length; x++) sums[x][back] += network.clusters.largest[x];
    }
  }
  return shares.map((share) => {
    const { from, weights } =
      removal.order === "random"
        ? binomial(total, share)
        : { from: returningAt(share), weights: [1] };
    return byKind((kind) => {
      const sizes = sums[KINDS.indexOf(kind)];
      const size = weights.reduce((sum, weight, i) => sum + weight * sizes[from + i], 0);
      return Math.min(1, size / runs / graph.counts[kind]);
    });
  });
}

/** Merges lists so that each share of the result holds that share of each list. */
function interleave(lists: Int32Array[], shares: number[]): Int32Array {
  const merged = new Int32Array(lists.reduce((sum, list) => sum + list.length, 0));
  let size = 0;
  for (let step = 1; step < shares.length; step++) {
    for (const list of lists) {
      const [from, to] = [shares[step - 1], shares[step]].map((share) =>
        Math.round(share * list.length),
      );
      merged.set(list.subarray(from, to), size);
      size += to - from;
    }
  }
  return merged;
}

/** The binomial probabilities that matter, from the count `from` on. Ratios spare the factorials. */
function binomial(trials: number, p: number): { from: number; weights: number[] } {
  const mode = Math.min(trials, Math.floor((trials + 1) * p));
  const [below, above]: number[][] = [[], [1]];
  for (let k = mode, weight = 1; k > 0 && weight > NEGLIGIBLE; k--) {
    weight *= (k * (1 - p)) / ((trials - k + 1) * p);
    below.push(weight);
  }
  for (let k = mode, weight = 1; k < trials && weight > NEGLIGIBLE; k++) {
    weight *= ((trials - k) * p) / ((k + 1) * (1 - p));
    above.push(weight);
  }
  const weights = below.toReversed().concat(above);
  const total = weights.reduce((sum, weight) => sum + weight);
  return { from: mode - below.length, weights: weights.map((weight) => weight / total) };
}

/** A hypergraph with some of its vertices. They are numbered through the kinds, users first. */
class Network {
  readonly clusters: Clusters;
  readonly #graph: Hypergraph;
  readonly #removal: Removal;
  readonly #offsets: number[];
  /** For each kind that is put back, the other two corners of each vertex's taggings. */
  readonly #corners: { starts: Int32Array; first: Int32Array; second: Int32Array }[] = [];

  constructor(graph: Hypergraph, removal: Removal) {
    const { columns, counts } = graph;
    this.#graph = graph;
    this.#removal = removal;
    this.#offsets = [0, counts.user, counts.user + counts.resource];
    this.clusters = new Clusters(counts.user + counts.resource + counts.tag);
    for (const kind of removal.remove) {
      const x = KINDS.indexOf(kind);
      const [first, second] = [(x + 1) % 3, (x + 2) % 3].map((y) => {
        const lists = groupBy(columns[kind], counts[kind], columns[KINDS[y]]);
        for (let at = 0; at < lists.items.length; at++) lists.items[at] += this.#offsets[y];
        return lists;
      });
      this.#corners[x] = { starts: first.starts, first: first.items, second: second.items };
    }
  }

  /** A kind's vertices, with those that are removed first at the end. */
  rank(kind: Kind, random: Random): Int32Array {
    const { remove, keep, order } = this.#removal;
    const offset = this.#offsets[KINDS.indexOf(kind)];
    const vertices = new Int32Array(this.#graph.counts[kind]);
    for (let vertex = 0; vertex < vertices.length; vertex++) vertices[vertex] = offset + vertex;
    if (order === "random" || (!remove.includes(kind) && keep[kind] === undefined)) return vertices;
    shuffle(vertices, random);
    const degrees = degreesOf(this.#graph, kind);
    const keys = vertices.map((vertex) => degrees[vertex - offset]);
    return groupBy(keys, degrees.reduce((a, b) => Math.max(a, b)) + 1, vertices).items;
  }

  /**
   * Starts a run with no vertex of the kinds whose share varies: the run adds those step by step.
   * Each other kind gets its fixed share of vertices at once.
   */
  restart(ranked: ByKind<Int32Array>, random: Random): void {
    const { remove, keep, order, rule } = this.#removal;
    this.clusters.clear();
    KINDS.forEach((kind, x) => {
      if (remove.includes(kind)) return;
      const share = keep[kind] ?? 1;
      const vertices = ranked[kind];
      const lowest = Math.round(share * vertices.length);
      for (let i = 0; i < vertices.length; i++) {
        const kept = order === "highest" || share === 1 ? i < lowest : random.unit() < share;
        if (kept) this.clusters.add(vertices[i], x);
      }
    });
    if (remove.length > (rule === "vertex" ? 1 : 0)) return;
    const { user, resource, tag } = this.#graph.columns;
    const [, resources, tags] = this.#offsets;
    for (let i = 0; i < user.length; i++)
      this.#link(user[i], resources + resource[i], tags + tag[i]);
  }

  putBack(vertex: number): void {
    const x = vertex < this.#offsets[1] ? 0 : vertex < this.#offsets[2] ? 1 : 2;
    const { starts, first, second } = this.#corners[x];
    const list = vertex - this.#offsets[x];
    this.clusters.add(vertex, x);
    for (let at = starts[list]; at < starts[list + 1]; at++)
      this.#link(vertex, first[at], second[at]);
  }

  #link(a: number, b: number, c: number): void {
    const { clusters } = this;
    const hasA = clusters.has(a);
    const hasB = clusters.has(b);
    const hasC = clusters.has(c);
    if (hasA && hasB && hasC) {
      clusters.join(a, b);
      clusters.join(a, c);
    } else if (this.#removal.rule === "vertex") {
      if (hasA && hasB) clusters.join(a, b);
      else if (hasA && hasC) clusters.join(a, c);
      else if (hasB && hasC) clusters.join(b, c);
    }
  }
}
