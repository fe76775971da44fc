import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { NeighbourFinder } from "../edges/neighbours.ts";
import type { EdgeFilter } from "../edges/settings.ts";
import { type Validation, validatedPairs } from "./validated.ts";

/** Finds only the validated neighbours. A limit for each vertex keeps the strongest of those. */
export class ValidatedFinder extends NeighbourFinder {
  readonly validation: Validation;
  readonly #pairs: ReturnType<typeof validatedPairs>;
  readonly #topK: number | undefined;
  readonly #hashes: Int32Array;
  readonly #found: Int32Array;
  readonly #counts: Int32Array;
  readonly #logPs: Float64Array;

  constructor(
    graph: Hypergraph,
    spec: ProjectionSpec,
    { topK, ...filter }: EdgeFilter,
    keyHashes: Int32Array,
    validation: Validation,
  ) {
    super(graph, spec, filter, keyHashes);
    this.validation = validation;
    this.#pairs = validatedPairs(graph, spec, validation);
    this.#topK = topK;
    this.#hashes = keyHashes;
    this.#found = new Int32Array(this.vertexCount);
    this.#counts = new Int32Array(this.vertexCount);
    this.#logPs = new Float64Array(this.vertexCount);
  }

  override neighboursOf(vertex: number): Int32Array {
    const [logPs, hashes] = [this.#logPs, this.#hashes];
    let found = 0;
    this.#pairs.visit(vertex, 0, (target, count, logP) => {
      this.#found[found++] = target;
      this.#counts[target] = count;
      logPs[target] = logP;
    });
    const kept = this.neighboursAmong(vertex, this.#found.subarray(0, found));
    if (this.#topK === undefined) return kept;
    kept.sort(
      (a, b) =>
        this.weight(b) - this.weight(a) ||
        logPs[a] - logPs[b] ||
        hashes[2 * a] - hashes[2 * b] ||
        hashes[2 * a + 1] - hashes[2 * b + 1],
    );
    return kept.subarray(0, this.#topK);
  }

  log10P(other: number): number {
    return this.#logPs[other] / Math.LN10;
  }

  /** The pair's witnesses. Only the `habits` test counts them. */
  users(other: number): number | undefined {
    return this.validation.null === "habits" ? this.#counts[other] : undefined;
  }

  /** What chance gives the count that was tested: the users, or else the connectors shared. */
  expected(first: number, second: number): number {
    return this.#pairs.expected(first, second);
  }
}
