// The lists of the vertices that are furthest from chance.

import type { NamedVertex } from "../../hypergraph/degrees.ts";
import type { Keyed } from "../../hypergraph/keyed.ts";
import type { ByKind, ProjectionSpec } from "../../hypergraph/kinds.ts";
import { highestScoring } from "../../hypergraph/ranking.ts";
import { THRESHOLDS } from "../../judge/rules/thresholds.ts";
import { namedIn, type Vertices } from "../../store/load-buffer/vertices.ts";
import type { BothStandings, Score, Standing } from "./standings.ts";

/** Its own `expected` and `score` are against `degrees`. */
export interface ScoredVertex extends NamedVertex, Standing {
  habits: Score;
}

export interface Departures extends ProjectionSpec {
  /** Furthest from `degrees` first. */
  vertices: ScoredVertex[];
  /** Furthest from `habits` first, of those with enough taggings to be ranked by it. */
  beyondHabits: ScoredVertex[];
  /** Of `habits`. */
  draws: number;
  /** Of the projection. */
  edges: number;
}

/** The `top` vertices of each projection by each score. Those via both other kinds come first. */
export function departuresIn(
  { keyHashes }: Pick<Keyed, "keyHashes">,
  names: ByKind<Vertices>,
  standings: BothStandings[],
  top: number,
): Departures[] {
  return standings
    .toSorted((a, b) => b.via.length - a.via.length)
    .map(({ onto, via, degrees, neighbours, draws, of, ofHabits }) => {
      const named = namedIn(names[onto]);
      const furthest = (
        scoreOf: (vertex: number) => Score,
        fewestTaggings: number,
      ): ScoredVertex[] => {
        const distances = new Float64Array(degrees.length).map((_, vertex) =>
          degrees[vertex] < fewestTaggings ? 0 : Math.abs(scoreOf(vertex).score),
        );
        return highestScoring(distances, keyHashes[onto], top).map((vertex) => ({
          ...named(vertex),
          degree: degrees[vertex],
          ...of(vertex),
          habits: ofHabits(vertex),
        }));
      };
      return {
        onto,
        via,
        vertices: furthest(of, 1),
        beyondHabits: furthest(ofHabits, THRESHOLDS.scores.fewestTaggings),
        draws,
        edges: neighbours.reduce((sum, count) => sum + count, 0) / 2,
      };
    });
}

/**
 * One table for both lists, as long as the longer one. They take turns to give their next vertex, and
 * the rows are then sorted by their distance from `habits`. A projection with no edges has no rows, since
 * they would only be the largest vertices.
 */
export function leadersOf({ vertices, beyondHabits, edges }: Departures): ScoredVertex[] {
  if (edges === 0) return [];
  const length = Math.max(vertices.length, beyondHabits.length);
  const leaders = new Map<string, ScoredVertex>();
  for (let rank = 0; rank < length; rank++) {
    for (const vertex of [beyondHabits[rank], vertices[rank]])
      if (vertex && leaders.size < length) leaders.set(vertex.key, vertex);
  }
  return [...leaders.values()].sort((a, b) => Math.abs(b.habits.score) - Math.abs(a.habits.score));
}
