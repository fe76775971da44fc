import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { ChanceByDegree } from "../../predict/by-degree.ts";
import { type Chance, chanceFromDraws } from "./habits-chance.ts";

/** How a vertex's neighbours compare with those that a null model gives it. */
export interface Score {
  expected: number;
  /** The difference in standard deviations, or in units of `LEAST_UNIT`. Negative for too few. */
  score: number;
}

/** A vertex's neighbours in a projection, beside what chance gives for its degree. */
export interface Standing extends Score {
  neighbours: number;
}

/**
 * A score's unit is at least one neighbour, and this share of those expected. Chance hardly varies for
 * a hub, so without the share, every list would be the largest vertices again.
 */
export const LEAST_UNIT = { neighbours: 1, share: 0.05 };

/** Every vertex of one projection. */
export interface Standings extends ProjectionSpec {
  /** Each vertex's taggings. */
  degrees: Int32Array;
  neighbours: Int32Array;
  of(vertex: number): Standing;
}

/** The same, and against `habits` too. */
export interface BothStandings extends Standings {
  draws: number;
  ofHabits(vertex: number): Score;
}

function scoreOf(neighbours: number, { expected, deviation }: Chance): Score {
  const unit = Math.max(deviation, LEAST_UNIT.neighbours, LEAST_UNIT.share * expected);
  return { expected, score: (neighbours - expected) / unit };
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
    return { neighbours, ...scoreOf(neighbours, { expected, deviation }) };
  };
  return { onto: spec.onto, via: [...spec.via], degrees, neighbours: projected, of };
}

/** `drawn` has each vertex's neighbours in each draw of `habits`. */
export function withHabits(standings: Standings, drawn: Int32Array[]): BothStandings {
  const chanceOf = chanceFromDraws(drawn, standings.degrees);
  const ofHabits = (vertex: number): Score =>
    scoreOf(standings.neighbours[vertex], chanceOf(vertex));
  return { ...standings, draws: drawn.length, ofHabits };
}
