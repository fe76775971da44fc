// The part of a validated network that is small enough to draw and to read.
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../hypergraph/kinds.ts";
import type { Shard } from "./projection.ts";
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

/** A vertex's strength is the highest count among its validated edges. */
export type Strengths = [vertex: number, strength: number][];

/**
 * The `size` strongest. Ties go to the lower number. Ranking by p-value would favour rare vertices,
 * such as the private tags of a few users.
 */
export function strongest(strengths: Strengths, size: number): Strengths {
  return strengths.toSorted((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, size);
}

/** The strongest vertices of one shard. Those of all shards together hold the strongest of all. */
export function strongestInShard(
  graph: Hypergraph,
  spec: ProjectionSpec,
  validation: Validation,
  size: number,
  { shard, shards }: Shard,
): Strengths {
  const pairs = validatedPairs(graph, spec, validation);
  let strengths: Strengths = [];
  for (let vertex = shard; vertex < graph.counts[spec.onto]; vertex += shards) {
    let strength = 0;
    pairs.visit(vertex, 0, (_target, count) => {
      strength = Math.max(strength, count);
    });
    if (strength > 0 && strengths.push([vertex, strength]) > 2 * size)
      strengths = strongest(strengths, size);
  }
  return strongest(strengths, size);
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
