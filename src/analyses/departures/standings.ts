import type { Named, NamedVertex } from "../../hypergraph/degrees.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { highestScoring } from "../../hypergraph/ranking.ts";
import type { ChanceByDegree } from "../../predict/by-degree.ts";

/** A vertex's neighbours in a projection, beside what chance gives for its degree. */
export interface Standing {
  neighbours: number;
  expected: number;
  /** The difference in standard deviations, or in units of `LEAST_UNIT`. Negative for too few. */
  score: number;
}

/**
 * A score's unit is at least one neighbour, and this share of those expected. Chance hardly varies for
 * a hub, so without the share, every list would be the largest vertices again.
 */
export const LEAST_UNIT = { neighbours: 1, share: 0.05 };

export interface Departures extends ProjectionSpec {
  /** Furthest from chance first. */
  vertices: (NamedVertex & Standing)[];
}

/** Every vertex of one projection. */
export interface Standings extends ProjectionSpec {
  /** Each vertex's taggings. */
  degrees: Int32Array;
  of(vertex: number): Standing;
}

export function standingsOf(
  spec: ProjectionSpec,
  degrees: Int32Array,
  projected: Int32Array,
  chance: ChanceByDegree,
): Standings {
  const entryOf = new Int32Array(chance[chance.length - 1][0] + 1);
  for (const [entry, [degree]] of chance.entries()) entryOf[degree] = entry;
  const of = (vertex: number): Standing => {
    const [, expected, deviation] = chance[entryOf[degrees[vertex]]];
    const neighbours = projected[vertex];
    const unit = Math.max(deviation, LEAST_UNIT.neighbours, LEAST_UNIT.share * expected);
    return { neighbours, expected, score: (neighbours - expected) / unit };
  };
  return { onto: spec.onto, via: [...spec.via], degrees, of };
}

export function furthestFromChance(
  { onto, via, degrees, of }: Standings,
  keyHashes: Int32Array,
  count: number,
  named: (vertex: number) => Named,
): Departures {
  const distances = new Float64Array(degrees.length).map((_, vertex) => Math.abs(of(vertex).score));
  const vertices = highestScoring(distances, keyHashes, count).map((vertex) => ({
    ...named(vertex),
    degree: degrees[vertex],
    ...of(vertex),
  }));
  return { onto, via, vertices };
}
