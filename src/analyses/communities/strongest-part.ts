import type { NamedVertex } from "../../hypergraph/degrees.ts";
import type { Homes } from "../../measure/communities/homes.ts";
import type { ValidatedEdge } from "../../measure/validation/strongest-network.ts";
import type { StrongestPart } from "./result.ts";

/** The ends of some edges, each with its community. They must all have one. */
export function strongestPart(
  edges: ValidatedEdge[],
  homes: Homes,
  named: (vertex: number) => NamedVertex,
): StrongestPart {
  const members = [...new Set(edges.flatMap(({ source, target }) => [source, target]))]
    .map((vertex) => ({ vertex, known: { ...named(vertex), community: homes[vertex] } }))
    .sort((a, b) => a.known.community - b.known.community || b.known.degree - a.known.degree);
  const places = new Map(members.map(({ vertex }, place) => [vertex, place]));
  const placeOf = (vertex: number): number => places.get(vertex) ?? -1;
  return {
    vertices: members.map(({ known }) => known),
    edges: edges.map((edge) => ({
      ...edge,
      source: placeOf(edge.source),
      target: placeOf(edge.target),
    })),
    modularity: edges.length === 0 ? null : modularityOf(edges, homes),
  };
}

/** The share of the weight, −log p, that lies within communities, less what random edges would put there. */
function modularityOf(edges: ValidatedEdge[], homes: Homes): number {
  const atEnds = new Map<number, number>();
  let [all, within] = [0, 0];
  for (const { source, target, log10P } of edges) {
    all -= log10P;
    if (homes[source] === homes[target]) within -= log10P;
    for (const home of [homes[source], homes[target]])
      atEnds.set(home, (atEnds.get(home) ?? 0) - log10P);
  }
  const byChance = [...atEnds.values()].reduce((sum, weight) => sum + (weight / 2 / all) ** 2, 0);
  return within / all - byChance;
}
