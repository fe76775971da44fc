import { type Adjacency, transpose } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { countCommon } from "../../hypergraph/sorted-lists.ts";
import { connectorsOf } from "../edges/connectors.ts";
import type { EdgeTest, OnPair, SearchSize } from "./edge-test.ts";
import { SharingChance } from "./sharing-chance.ts";
import { WitnessTest } from "./witness-test.ts";

/** Round-off must not rule out a p-value that lies on the threshold itself. */
const ROUND_OFF = 1e-9;

/**
 * The test of `--null habits`: a pair needs more witnesses than chance gives, and also more shared
 * connectors. Each count alone has a way to be fooled. For two tags:
 *
 *     an album     one user puts both on 300 resources       1 witness, 300 connectors
 *     imitation    300 users copy both on one resource       300 witnesses, 1 connector
 *
 * The p-value is the larger of the two. That is valid if chance accounts for either count, however
 * the two depend on each other. The count that it reports is that of the witnesses.
 */
export class WitnessAndSharingTest implements EdgeTest {
  readonly vertexCount: number;
  readonly #witnesses: WitnessTest;
  readonly #sharing: SharingChance;
  /** Of each vertex, in rising order. */
  readonly #connectors: Adjacency;
  #highestLogP = 0;

  constructor(graph: Hypergraph, spec: ProjectionSpec) {
    this.vertexCount = graph.counts[spec.onto];
    this.#witnesses = new WitnessTest(graph, spec);
    this.#sharing = new SharingChance(graph, spec);
    this.#connectors = transpose(connectorsOf(graph, spec), this.vertexCount);
  }

  limitTo(threshold: number): void {
    this.#highestLogP = Math.log(threshold) + ROUND_OFF;
  }

  /** Connectors are counted only for the few pairs whose witnesses could pass, which adds little. */
  size(): SearchSize {
    return this.#witnesses.size();
  }

  visit(source: number, lowest: number, onPair: OnPair): void {
    this.#witnesses.visit(source, lowest, (target, witnesses, logP) => {
      if (logP > this.#highestLogP) return;
      const shared = countCommon(this.#connectors, source, target);
      onPair(target, witnesses, Math.max(logP, this.#sharing.logP(source, target, shared)));
    });
  }

  expected(first: number, second: number): number {
    return this.#witnesses.expected(first, second);
  }
}
