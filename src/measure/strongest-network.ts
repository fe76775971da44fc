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
 * The validated edges among the `size` vertices that have the most evidence: the highest sum of
 * −ln p over all their validated edges. Ties go to the lower number.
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
  const evidence = new Float64Array(graph.counts[spec.onto]);
  for (let source = 0; source < evidence.length && validation.validated > 0; source++) {
    tester.visit(source, (target, _, logP) => {
      if (!isValid(logP)) return;
      // Whole numbers, whose sum does not depend on the order of the edges.
      evidence[source] += Math.ceil(-logP);
      evidence[target] += Math.ceil(-logP);
    });
  }
  const chosen = new Set(
    new Int32Array(evidence.length)
      .map((_, vertex) => vertex)
      .filter((vertex) => evidence[vertex] > 0)
      .sort((a, b) => evidence[b] - evidence[a] || a - b)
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
