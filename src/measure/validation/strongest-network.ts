// The part of a validated network that is small enough to draw and to read.
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { Shard } from "../projection/projection.ts";
import { type Validation, validatedPairs } from "./validated.ts";
import { ValidatedFinder } from "./validated-finder.ts";

export interface ValidatedEdge {
  source: number;
  target: number;
  shared: number;
  /** The pair's witnesses. Only the `habits` test counts them. */
  users?: number;
  /** What chance gives the count that was tested: `users` if there are any, else `shared`. */
  expected: number;
  log10P: number;
}

/** For each vertex, the highest count among its validated edges in one shard, or 0. */
export function strengthsOf(
  graph: Hypergraph,
  spec: ProjectionSpec,
  validation: Validation,
  { shard, shards }: Shard,
): Int32Array {
  const pairs = validatedPairs(graph, spec, validation);
  const strengths = new Int32Array(graph.counts[spec.onto]);
  for (let source = shard; source < strengths.length; source += shards) {
    pairs.visit(source, source + 1, (target, count) => {
      strengths[source] = Math.max(strengths[source], count);
      strengths[target] = Math.max(strengths[target], count);
    });
  }
  return strengths;
}

/**
 * The `size` vertices of highest strength above 0. Ties go to the lower number. Ranking by p-value would favour rare vertices,
 * such as the private tags of a few users.
 */
export function strongest(strengths: Int32Array, size: number): number[] {
  return [...strengths.keys()]
    .filter((vertex) => strengths[vertex] > 0)
    .sort((a, b) => strengths[b] - strengths[a] || a - b)
    .slice(0, size);
}

/** The validated edges among some vertices, the most significant first. */
export function edgesAmong(
  graph: Hypergraph,
  spec: ProjectionSpec,
  validation: Validation,
  vertices: number[],
): ValidatedEdge[] {
  const noHashes = new Int32Array(2 * graph.counts[spec.onto]);
  const all = { weight: "shared", minShared: 1 } as const;
  const finder = new ValidatedFinder(graph, spec, all, noHashes, validation);
  const chosen = new Set(vertices);
  const edges = vertices.flatMap((source) =>
    Array.from(
      finder.neighboursOf(source).filter((target) => target > source && chosen.has(target)),
      (target): ValidatedEdge => ({
        source,
        target,
        shared: finder.shared(target),
        users: finder.users(target),
        expected: finder.expected(source, target),
        log10P: finder.log10P(target),
      }),
    ),
  );
  return edges.sort((a, b) => a.log10P - b.log10P || a.source - b.source || a.target - b.target);
}
