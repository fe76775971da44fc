import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../hypergraph/kinds.ts";
import type { EdgeFilter } from "./edge-settings.ts";
import { NeighbourFinder } from "./neighbours.ts";
import { SharingTest } from "./sharing-test.ts";

/** Which pairs of a projection share more than chance allows. */
export interface Validation {
  /** The false discovery rate that is allowed. */
  fdr: number;
  /** The pairs tested: all of them, also those that share nothing. */
  pairs: number;
  validated: number;
  /** A pair is validated if its p-value is at most this. */
  threshold: number;
}

/** Thresholds are tried at this many steps for each factor of e, so that no p-value is kept. */
const STEPS_PER_E_FOLD = 256;

/** How many steps a p-value lies below the rate. Negative above it. */
function stepsBelow(logP: number, fdr: number): number {
  return Math.floor((Math.log(fdr) - logP) * STEPS_PER_E_FOLD);
}

/** Tests every edge of a projection. */
export class EdgeTester {
  readonly test: SharingTest;
  readonly #finder: NeighbourFinder;

  constructor(graph: Hypergraph, spec: ProjectionSpec) {
    this.test = new SharingTest(graph, spec);
    const noHashes = new Int32Array(2 * graph.counts[spec.onto]);
    this.#finder = new NeighbourFinder(graph, spec, { weight: "shared", minShared: 1 }, noHashes);
  }

  /** Visits the edges from `source` to higher vertices. */
  visit(source: number, visit: (target: number, shared: number, logP: number) => void): void {
    const neighbours = this.#finder.neighboursOf(source);
    for (let i = 0; i < neighbours.length; i++) {
      const target = neighbours[i];
      if (target < source) continue;
      const shared = this.#finder.shared(target);
      visit(target, shared, this.test.logP(source, target, shared));
    }
  }

  /**
   * Benjamini and Hochberg's rule (1995): the highest threshold at which the pairs that chance would
   * let through are at most a share `fdr` of those that pass.
   */
  validate(fdr: number): Validation {
    const { vertexCount } = this.#finder;
    const pairs = (vertexCount * (vertexCount - 1)) / 2;
    const last = Math.ceil(Math.log(Math.max(1, pairs)) * STEPS_PER_E_FOLD);
    const edgesAt = new Float64Array(last + 1);
    const count = (_target: number, _shared: number, logP: number): void => {
      const step = stepsBelow(logP, fdr);
      if (step >= 0) edgesAt[Math.min(step, last)]++;
    };
    for (let source = 0; source < vertexCount; source++) this.visit(source, count);

    let validated = edgesAt.reduce((sum, edges) => sum + edges, 0);
    let step = 0;
    for (; step < last && validated < pairs * Math.exp(-step / STEPS_PER_E_FOLD); step++) {
      validated -= edgesAt[step];
    }
    return { fdr, pairs, validated, threshold: fdr * Math.exp(-step / STEPS_PER_E_FOLD) };
  }
}

/** Whether a p-value passes. It counts in steps, as `validate` does, so round-off cannot part them. */
export function passes({ fdr, threshold }: Validation): (logP: number) => boolean {
  const step = Math.round(Math.log(fdr / threshold) * STEPS_PER_E_FOLD);
  return (logP) => stepsBelow(logP, fdr) >= step;
}

/** Finds only the validated neighbours. A limit for each vertex keeps the strongest of those. */
export class ValidatedFinder extends NeighbourFinder {
  readonly test: SharingTest;
  readonly #passes: (logP: number) => boolean;
  readonly #topK: number | undefined;
  readonly #hashes: Int32Array;
  #source = 0;

  constructor(
    graph: Hypergraph,
    spec: ProjectionSpec,
    { topK, ...filter }: EdgeFilter,
    keyHashes: Int32Array,
    validation: Validation,
  ) {
    super(graph, spec, filter, keyHashes);
    this.test = new SharingTest(graph, spec);
    this.#passes = passes(validation);
    this.#topK = topK;
    this.#hashes = keyHashes;
  }

  override neighboursOf(vertex: number): Int32Array {
    this.#source = vertex;
    const kept = super.neighboursOf(vertex).filter((other) => this.#passes(this.#logP(other)));
    if (this.#topK === undefined) return kept;
    const hashes = this.#hashes;
    kept.sort(
      (a, b) =>
        this.weight(b) - this.weight(a) ||
        this.#logP(a) - this.#logP(b) ||
        hashes[2 * a] - hashes[2 * b] ||
        hashes[2 * a + 1] - hashes[2 * b + 1],
    );
    return kept.subarray(0, this.#topK);
  }

  #logP(other: number): number {
    return this.test.logP(this.#source, other, this.shared(other));
  }
}
