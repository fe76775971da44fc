import { breathe } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import { type Adjacency, distinctNeighbours, transpose } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { connectorsOf } from "./connectors.ts";
import { Hubs } from "./hubs.ts";
import type { EdgeFilter, Weight } from "./settings.ts";

const SAMPLE_SIZE = 500;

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
  /** Only in a search for the strongest, which seldom has to go through a whole hub. */
  readonly #hubs: Hubs | undefined;
  #touchedCount = 0;
  #keptCount = 0;
  /** The weakest of the best `topK` so far, or −1. Whatever it beats is out. */
  #bar = -1;
  /** Nearly all are out on one of these two, and the full comparison is spared. */
  #leastShared = 0;
  #leastWeight = 0;
  #vertex = 0;
  /** For each connector, a vertex that has it, plus 1. Only `neighboursAmong` needs it. */
  #heldBy: Int32Array | undefined;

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
    const strongest = filter.weight !== "newman" && filter.topK !== undefined;
    this.#hubs = strongest ? new Hubs(this.#members, count, this.#breakTie) : undefined;
  }

  /**
   * The neighbours that pass the filter: with `topK` the strongest first, and otherwise in no order.
   * They, and their figures below, hold until the next call.
   */
  neighboursOf(vertex: number): Int32Array {
    const hubCount = this.#hubs?.choose(vertex) ?? 0;
    this.#gather(vertex, hubCount);
    this.#keepNone();
    this.#offerTouched(hubCount);
    if (this.#hubs) this.#searchHubs(this.#hubs, hubCount);
    return this.#kept.subarray(0, this.#keptCount);
  }

  /** As `neighboursOf`, but only of the `candidates`. If they are few, no hub is gone through. */
  protected neighboursAmong(vertex: number, candidates: Int32Array): Int32Array {
    const { starts, items } = this.#lists;
    let [throughConnectors, throughCandidates] = [0, 0];
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++)
      throughConnectors += this.#members.starts[items[at] + 1] - this.#members.starts[items[at]];
    for (const other of candidates) throughCandidates += starts[other + 1] - starts[other];
    if (throughCandidates < throughConnectors) this.#gatherFrom(vertex, candidates);
    else this.#gather(vertex, 0);
    this.#keepNone();
    for (const other of candidates)
      if (this.#shared[other] >= this.#leastShared) this.#offer(other);
    return this.#kept.subarray(0, this.#keptCount);
  }

  get weighting(): Weight {
    return this.#filter.weight;
  }

  shared(other: number): number {
    return this.#shared[other];
  }

  jaccard(other: number): number {
    const shared = this.#shared[other];
    return shared / (this.#connectorCounts[this.#vertex] + this.#connectorCounts[other] - shared);
  }

  weight(other: number): number {
    if (this.#filter.weight === "newman") return this.#weights[other];
    return this.#weightOf(this.#shared[other], this.#connectorCounts[other]);
  }

  /** The weight, other than Newman's, of a neighbour that shares so many of its `connectors`. */
  #weightOf(shared: number, connectors: number): number {
    const { weight } = this.#filter;
    if (weight === "shared") return shared;
    const own = this.#connectorCounts[this.#vertex];
    return shared / (weight === "cosine" ? Math.sqrt(own * connectors) : own + connectors - shared);
  }

  /** The neighbours kept for all vertices together, from a sample spread evenly over them. */
  async estimateKept(listeners: Listeners): Promise<number> {
    const size = Math.min(SAMPLE_SIZE, this.vertexCount);
    let kept = 0;
    for (let i = 0; i < size; i++) {
      kept += this.neighboursOf(Math.floor(((i + 0.5) * this.vertexCount) / size)).length;
      await breathe(listeners);
    }
    return Math.round((kept * this.vertexCount) / size);
  }

  /** Negative if a is the stronger: by weight, then shared count, then Jaccard, then key hash. */
  readonly #compare = (a: number, b: number): number =>
    this.weight(b) - this.weight(a) || this.#shared[b] - this.#shared[a] || this.#breakTie(a, b);

  readonly #breakTie = (a: number, b: number): number =>
    this.#connectorCounts[a] - this.#connectorCounts[b] ||
    this.#keyHashes[2 * a] - this.#keyHashes[2 * b] ||
    this.#keyHashes[2 * a + 1] - this.#keyHashes[2 * b + 1];

  #keepNone(): void {
    this.#keptCount = 0;
    this.#bar = -1;
    this.#leastShared = this.#filter.minShared;
    this.#leastWeight = this.#filter.minWeight ?? 0;
  }

  /** Completes, with the vertex's hubs, the shared count of each that may be strong enough. */
  #offerTouched(hubCount: number): void {
    const touched = this.#touched;
    const shared = this.#shared;
    const hubs = hubCount > 0 ? this.#hubs : undefined;
    let least = this.#leastShared;
    for (let i = 0, end = this.#touchedCount; i < end; i++) {
      const other = touched[i];
      let count = shared[other];
      if (count + hubCount < least) continue;
      if (hubs) count += hubs.sharedWith(other);
      if (count < least) continue;
      shared[other] = count;
      this.#offer(other);
      least = this.#leastShared;
    }
  }

  #offer(other: number): void {
    if (this.#isOut(other, this.#shared[other], this.weight(other)) || other === this.#vertex)
      return;
    const { topK } = this.#filter;
    if (topK === undefined) this.#kept[this.#keptCount++] = other;
    else this.#rank(other, topK);
  }

  /** Whether a neighbour with these figures is too weak for the filter, or weaker than the bar. */
  #isOut(other: number, shared: number, weight: number): boolean {
    if (weight !== this.#leastWeight || this.#bar < 0) return weight < this.#leastWeight;
    return (shared - this.#shared[this.#bar] || this.#breakTie(this.#bar, other)) < 0;
  }

  /** Puts it in its place among the strongest, of which the last drops out if they are too many. */
  #rank(other: number, topK: number): void {
    const kept = this.#kept;
    if (this.#keptCount < topK) this.#keptCount++;
    let [place, end] = [0, this.#keptCount - 1];
    while (place < end) {
      const middle = (place + end) >> 1;
      if (this.#compare(other, kept[middle]) < 0) end = middle;
      else place = middle + 1;
    }
    for (let i = this.#keptCount - 1; i > place; i--) kept[i] = kept[i - 1];
    kept[place] = other;
    if (this.#keptCount < topK) return;
    this.#bar = kept[topK - 1];
    this.#leastWeight = this.weight(this.#bar);
    if (this.#filter.weight === "newman") return;
    // For its shared count, a neighbour is strongest if it has no other connector.
    while (this.#weightOf(this.#leastShared, this.#leastShared) < this.#leastWeight)
      this.#leastShared++;
  }

  /**
   * Finds the strong neighbours that share nothing but hubs, smallest hub first. One that has not been
   * met while `left` hubs remain shares at most that many. A hub's members come in the order of ties,
   * so once one would be out even with that many, the rest of the hub is out too.
   */
  #searchHubs(hubs: Hubs, hubCount: number): void {
    const shared = this.#shared;
    const first = this.#lists.starts[this.#vertex];
    for (let left = hubCount; left >= this.#leastShared; left--) {
      const members = hubs.membersOf(this.#lists.items[first + left - 1]);
      for (let i = 0; i < members.length; i++) {
        const other = members[i];
        const connectors = this.#connectorCounts[other];
        const most = Math.min(left, connectors);
        if (this.#isOut(other, most, this.#weightOf(most, connectors))) {
          if (most === left) break;
          // This one has too few connectors to share them all, but those with more still could.
          i = this.#lastWith(connectors, members, i);
          continue;
        }
        const count = hubs.sharedWith(other);
        if (count < this.#leastShared || shared[other] > 0) continue;
        shared[other] = count;
        this.#touched[this.#touchedCount++] = other;
        this.#offer(other);
      }
    }
  }

  /** The place of the last of a hub's members that has as many connectors as the one at `from`. */
  #lastWith(connectors: number, members: Int32Array, from: number): number {
    let [low, high] = [from, members.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#connectorCounts[members[middle]] > connectors) high = middle - 1;
      else low = middle;
    }
    return low;
  }

  /** Counts what each other vertex shares of this one's connectors, but for the first `skipped`. */
  #gather(vertex: number, skipped: number): void {
    const shared = this.#shared;
    const touched = this.#touched;
    const newman = this.#filter.weight === "newman" ? this.#weights : undefined;
    this.#forget();

    const { starts, items } = this.#members;
    let count = 0;
    for (let at = this.#lists.starts[vertex] + skipped; at < this.#lists.starts[vertex + 1]; at++) {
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

  /** Gives the candidates the figures that `#gather` would, from their own lists of connectors. */
  #gatherFrom(vertex: number, candidates: Int32Array): void {
    this.#forget();
    const { starts, items } = this.#lists;
    const bounds = this.#members.starts;
    const newman = this.#filter.weight === "newman";
    this.#heldBy ??= new Int32Array(bounds.length);
    const heldBy = this.#heldBy;
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) heldBy[items[at]] = vertex + 1;
    for (const other of candidates) {
      for (let at = starts[other]; at < starts[other + 1]; at++) {
        if (heldBy[items[at]] !== vertex + 1) continue;
        this.#shared[other]++;
        if (newman) this.#weights[other] += 1 / (bounds[items[at] + 1] - bounds[items[at]] - 1);
      }
    }
    this.#touched.set(candidates);
    this.#touchedCount = candidates.length;
    this.#vertex = vertex;
  }

  /** Clears the figures of the vertex before. */
  #forget(): void {
    const [shared, touched] = [this.#shared, this.#touched];
    if (this.#touchedCount > shared.length / 16) shared.fill(0);
    else for (let i = 0; i < this.#touchedCount; i++) shared[touched[i]] = 0;
    if (this.#filter.weight === "newman")
      for (let i = 0; i < this.#touchedCount; i++) this.#weights[touched[i]] = 0;
  }
}
