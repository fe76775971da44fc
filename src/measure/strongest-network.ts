import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../hypergraph/kinds.ts";
import { EdgeTester, passes, type Validation } from "./validated.ts";

export interface ValidatedEdge {
  source: number;
  target: number;
  shared: number;
  /** What they would share by chance. */
  expected: number;
  log10P: number;
}

export interface StrongestNetwork {
  validation: Validation;
  /** Most significant first. */
  edges: ValidatedEdge[];
}

/**
 * The validated edges among the `size` vertices whose strongest validated edge shares the most. Ties
 * go to the lower number. Ranking by p-value would fill it with the private tags of a few users.
 */
export function strongestNetwork(
  graph: Hypergraph,
  spec: ProjectionSpec,
  fdr: number,
  size: number,
): StrongestNetwork {
  const tester = new EdgeTester(graph, spec);
  const validation = tester.validate(fdr);
  const isValid = passes(validation);
  const strength = new Int32Array(graph.counts[spec.onto]);
  for (let source = 0; source < strength.length && validation.validated > 0; source++) {
    tester.visit(source, (target, shared, logP) => {
      if (!isValid(logP)) return;
      strength[source] = Math.max(strength[source], shared);
      strength[target] = Math.max(strength[target], shared);
    });
  }
  const chosen = new Set(
    new Int32Array(strength.length)
      .map((_, vertex) => vertex)
      .filter((vertex) => strength[vertex] > 0)
      .sort((a, b) => strength[b] - strength[a] || a - b)
      .subarray(0, size),
  );

  const edges: ValidatedEdge[] = [];
  for (const source of chosen) {
    tester.visit(source, (target, shared, logP) => {
      if (!chosen.has(target) || !isValid(logP)) return;
      const expected = tester.test.expected(source, target);
      edges.push({ source, target, shared, expected, log10P: logP / Math.LN10 });
    });
  }
  edges.sort((a, b) => a.log10P - b.log10P || a.source - b.source || a.target - b.target);
  return { validation, edges };
}
