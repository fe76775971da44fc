import { UndirectedGraph } from "graphology";
import louvainModule from "graphology-communities-louvain";
import type { NamedVertex } from "../../hypergraph/degrees.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import type { ValidatedEdge } from "../../measure/strongest-network.ts";
import type { Validation } from "../../measure/validated.ts";
import type { Random } from "../../random/random.ts";

/** The package is CommonJS, and its types wrongly put the function under `default`. */
const louvain = louvainModule as unknown as typeof louvainModule.default;

/** The strongest part of a validated projection. */
export interface Communities extends ProjectionSpec {
  validation: Validation;
  /** By community, the largest first and numbered from 0, and then by falling degree. */
  vertices: (NamedVertex & { community: number })[];
  /** `source` and `target` are places in `vertices`. Most significant first. */
  edges: ValidatedEdge[];
  /** Of these communities in this network. Null if it has no edge. */
  modularity: number | null;
}

/** Louvain's method, with −log p as an edge's weight. */
export function findCommunities(
  { onto, via }: ProjectionSpec,
  validation: Validation,
  edges: ValidatedEdge[],
  named: (vertex: number) => NamedVertex,
  random: Random,
): Communities {
  const head = { onto, via: [...via], validation };
  if (edges.length === 0) return { ...head, vertices: [], edges, modularity: null };
  const graph = new UndirectedGraph();
  for (const { source, target, log10P } of edges)
    graph.mergeEdge(source, target, { weight: -log10P });
  const { communities, modularity } = louvain.detailed(graph, { rng: random.unit });

  const groups = new Map<number, { vertex: number; known: NamedVertex }[]>();
  for (const node of graph.nodes()) {
    const group = groups.get(communities[node]) ?? [];
    group.push({ vertex: Number(node), known: named(Number(node)) });
    groups.set(communities[node], group);
  }
  const members = [...groups.values()]
    .sort((a, b) => b.length - a.length)
    .flatMap((group, community) =>
      group.sort((a, b) => b.known.degree - a.known.degree).map((each) => ({ ...each, community })),
    );
  const places = new Map(members.map(({ vertex }, place) => [vertex, place]));
  const placeOf = (vertex: number): number => places.get(vertex) ?? -1;
  return {
    ...head,
    vertices: members.map(({ known, community }) => ({ ...known, community })),
    edges: edges.map((edge) => ({
      ...edge,
      source: placeOf(edge.source),
      target: placeOf(edge.target),
    })),
    modularity,
  };
}
