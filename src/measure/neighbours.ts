import { type Adjacency, distinctNeighbours, transpose } from "../hypergraph/adjacency.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../hypergraph/kinds.ts";
import { connectorsOf } from "./connectors.ts";
import type { EdgeFilter } from "./edge-settings.ts";

/**
 * Finds the weighted neighbours of one vertex at a time, so that a projection is never held whole.
 * For two vertices with a and b distinct connectors, of which they share s:
 *
 * - shared: s
 * - jaccard: s / (a + b − s)
 * - cosine: s / √(ab)
 * - newman: the sum of 1 / (members − 1) over the shared connectors, so that a hub counts for little
 */
export class NeighbourFinder {
  readonly vertexCount: number;
  /** The steps that it takes to visit every vertex: Σ members² over the connectors. */
  readonly work: number = 0;
  readonly #filter: EdgeFilter;
  readonly #keyHashes: Int32Array;
  readonly #members: Adjacency;
  readonly #lists: Adjacency;
  readonly #connectorCounts: Int32Array;
  readonly #shared: Int32Array;
  readonly #weights: Float64Array;
  readonly #touched: Int32Array;
  readonly #kept: Int32Array;
  #touchedCount = 0;
  #vertex = 0;

  /** `keyHashes` are those of the `onto` kind. They break ties, so that numbering does not. */
  constructor(graph: Hypergraph, spec: ProjectionSpec, filter: EdgeFilter, keyHashes: Int32Array) {
    const { columns, counts } = graph;
    const count = counts[spec.onto];
    this.vertexCount = count;
    this.#filter = filter;
    this.#keyHashes = keyHashes;
    this.#members = connectorsOf(graph, spec);
    this.#lists = transpose(this.#members, count);
    this.#connectorCounts = new Int32Array(count);
    for (const kind of spec.via) {
      const { starts } = distinctNeighbours(columns[spec.onto], count, columns[kind], counts[kind]);
      for (let v = 0; v < count; v++) this.#connectorCounts[v] += starts[v + 1] - starts[v];
    }
    const { starts } = this.#members;
    for (let c = 1; c < starts.length; c++) this.work += (starts[c] - starts[c - 1]) ** 2;
    this.#shared = new Int32Array(count);
    this.#weights = new Float64Array(count);
    this.#touched = new Int32Array(count + 1);
    this.#kept = new Int32Array(count);
  }

  /**
   * The neighbours that pass the filter: with `topK` the strongest first, and otherwise in no order.
   * They, and their figures below, hold until the next call.
   */
  neighboursOf(vertex: number): Int32Array {
    this.#gather(vertex);
    const { minShared, minWeight = 0, topK = Number.POSITIVE_INFINITY } = this.#filter;
    const [touched, shared, counts, kept] = [
      this.#touched,
      this.#shared,
      this.#connectorCounts,
      this.#kept,
    ];
    let size = 0;
    // The weakest of the best `topK` so far: whatever it beats is out. By shared count, nearly all
    // are out on the first two integers, and the full comparison is spared.
    let bar = -1;
    let leastShared = minShared;
    let mostConnectors = 2 ** 31 - 1;
    for (let i = 0, end = this.#touchedCount; i < end; i++) {
      const other = touched[i];
      const surplus = shared[other] - leastShared;
      if (surplus < 0 || (surplus === 0 && counts[other] > mostConnectors) || other === vertex)
        continue;
      if (bar >= 0 && this.#compare(bar, other) < 0) continue;
      if (minWeight > 0 && this.weight(other) < minWeight) continue;
      kept[size++] = other;
      if (size < 2 * topK) continue;
      kept.subarray(0, size).sort(this.#compare);
      size = topK;
      bar = kept[size - 1];
      if (this.#filter.weight !== "shared") continue;
      leastShared = shared[bar];
      mostConnectors = counts[bar];
    }
    if (Number.isFinite(topK)) kept.subarray(0, size).sort(this.#compare);
    return kept.subarray(0, Math.min(size, topK));
  }

  shared(other: number): number {
    return this.#shared[other];
  }

  jaccard(other: number): number {
    const shared = this.#shared[other];
    return shared / (this.#connectorCounts[this.#vertex] + this.#connectorCounts[other] - shared);
  }

  weight(other: number): number {
    switch (this.#filter.weight) {
      case "shared":
        return this.#shared[other];
      case "jaccard":
        return this.jaccard(other);
      case "cosine": {
        const product = this.#connectorCounts[this.#vertex] * this.#connectorCounts[other];
        return this.#shared[other] / Math.sqrt(product);
      }
      case "newman":
        return this.#weights[other];
    }
  }

  /** The neighbours kept for all vertices together, from a sample spread evenly over them. */
  estimateKept(sampleSize = 500): number {
    const size = Math.min(sampleSize, this.vertexCount);
    let kept = 0;
    for (let i = 0; i < size; i++) {
      kept += this.neighboursOf(Math.floor(((i + 0.5) * this.vertexCount) / size)).length;
    }
    return Math.round((kept * this.vertexCount) / size);
  }

  /** Negative if a is the stronger: by weight, then shared count, then Jaccard, then key hash. */
  readonly #compare = (a: number, b: number): number =>
    this.weight(b) - this.weight(a) ||
    this.#shared[b] - this.#shared[a] ||
    this.#connectorCounts[a] - this.#connectorCounts[b] ||
    this.#keyHashes[2 * a] - this.#keyHashes[2 * b] ||
    this.#keyHashes[2 * a + 1] - this.#keyHashes[2 * b + 1];

  #gather(vertex: number): void {
    const shared = this.#shared;
    const touched = this.#touched;
    const newman = this.#filter.weight === "newman" ? this.#weights : undefined;
    if (this.#touchedCount > shared.length / 16) shared.fill(0);
    else for (let i = 0; i < this.#touchedCount; i++) shared[touched[i]] = 0;
    if (newman) for (let i = 0; i < this.#touchedCount; i++) newman[touched[i]] = 0;

    const { starts, items } = this.#members;
    let count = 0;
    for (let at = this.#lists.starts[vertex]; at < this.#lists.starts[vertex + 1]; at++) {
      const from = starts[this.#lists.items[at]];
      const to = starts[this.#lists.items[at] + 1];
      for (let i = from; i < to; i++) {
        // Always written, but counted only the first time, which spares a branch.
        const other = items[i];
        touched[count] = other;
        count = (count + ((shared[other]++ - 1) >>> 31)) | 0;
      }
      if (newman) for (let i = from; i < to; i++) newman[items[i]] += 1 / (to - from - 1);
    }
    this.#touchedCount = count;
    this.#vertex = vertex;
  }
}
