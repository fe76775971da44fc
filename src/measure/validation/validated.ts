import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { EdgeNull } from "../edges/settings.ts";
import type { Shard } from "../projection/projection.ts";
import type { ChosenNull } from "./edge-nulls.ts";
import type { EdgeTest, OnPair } from "./edge-test.ts";
import { planOf, type TestPlan } from "./edge-test-plan.ts";
import {
  type Discoveries,
  highestThreshold,
  passes,
  type Tally,
  tally,
} from "./false-discovery.ts";
import { SharingTest } from "./sharing-test.ts";
import { WitnessAndSharingTest } from "./witness-and-sharing-test.ts";

/** Which pairs of a projection have more in common than chance allows, and by which test. */
export interface Validation extends Discoveries, ChosenNull {}

export interface TestSpec extends ProjectionSpec {
  null: EdgeNull;
  fdr: number;
}

function testOf(graph: Hypergraph, spec: ProjectionSpec, test: EdgeNull): EdgeTest {
  return test === "habits" ? new WitnessAndSharingTest(graph, spec) : new SharingTest(graph, spec);
}

/** Counts the p-values of all pairs, from which `discoveries` finds the threshold. */
export class EdgeTester {
  readonly pairs: number;
  readonly plan: TestPlan;
  readonly #test: EdgeTest;
  readonly #fdr: number;

  constructor(graph: Hypergraph, spec: TestSpec) {
    const test = testOf(graph, spec, spec.null);
    this.#test = test;
    this.#fdr = spec.fdr;
    this.pairs = (test.vertexCount * (test.vertexCount - 1)) / 2;
    // The fewer pairs can pass, the lower the threshold must be, and that rules out further pairs.
    let size = test.size();
    for (let before = Number.POSITIVE_INFINITY; size.steps < before / 2; size = test.size()) {
      before = size.steps;
      test.limitTo(highestThreshold(size.steps / 2, this.pairs, spec.fdr));
    }
    this.plan = planOf(size, spec.null, this.pairs, graph.counts.taggings);
  }

  /** A pair is counted in the shard of its lower vertex. Shards take the vertices in turn. */
  tally({ shard, shards }: Shard): Tally {
    return tally(this.pairs, this.#fdr, (count) => {
      const onPair: OnPair = (_target, _count, logP) => count(logP);
      for (let source = shard; source < this.#test.vertexCount; source += shards)
        this.#test.visit(source, source + 1, onPair);
    });
  }
}

/** The test again, once its threshold is known. It visits only the pairs that passed. */
export function validatedPairs(
  graph: Hypergraph,
  spec: ProjectionSpec,
  validation: Validation,
): Pick<EdgeTest, "visit" | "expected"> {
  const test = testOf(graph, spec, validation.null);
  test.limitTo(validation.threshold);
  const isValid = passes(validation);
  return {
    expected: (first, second) => test.expected(first, second),
    visit(source, lowest, onPair) {
      if (validation.validated === 0) return;
      test.visit(source, lowest, (target, count, logP) => {
        if (isValid(logP)) onPair(target, count, logP);
      });
    },
  };
}
