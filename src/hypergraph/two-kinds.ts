import type { Hypergraph } from "./hypergraph.ts";
import { KINDS, type Kind, kindSetName, otherKinds, type ProjectionSpec } from "./kinds.ts";

/**
 * A projection onto two kinds. Via "tagging" it is bipartite, and joins the corners of each tagging.
 * Via the third kind, it joins any two vertices, alike or not, that share a vertex of that kind.
 */
export interface PairSpec {
  onto: Kind[];
  via: Kind | "tagging";
}

export const PAIRS: readonly PairSpec[] = KINDS.toReversed().flatMap((third) =>
  (["tagging", third] as const).map((via) => ({ onto: otherKinds(third), via })),
);

/** "resources and tags via user". */
export function pairName({ onto, via }: PairSpec): string {
  return `${kindSetName(onto)} via ${via}`;
}

/**
 * The same projection as one onto a single kind, so that whatever measures those measures it too.
 * The second kind's vertices are numbered after the first's, and each tagging is there twice.
 */
export function mergePair(
  { columns, counts }: Hypergraph,
  { onto: [first, second], via }: PairSpec,
): { graph: Hypergraph; spec: ProjectionSpec } {
  const { taggings } = counts;
  const ends = new Int32Array(2 * taggings);
  const connectors = new Int32Array(2 * taggings);
  for (let i = 0; i < taggings; i++) {
    ends[2 * i] = columns[first][i];
    ends[2 * i + 1] = counts[first] + columns[second][i];
    connectors[2 * i] = connectors[2 * i + 1] = via === "tagging" ? i : columns[via][i];
  }
  const connectorCount = via === "tagging" ? taggings : counts[via];
  return {
    graph: {
      counts: {
        taggings: 2 * taggings,
        user: connectorCount,
        resource: counts[first] + counts[second],
        tag: connectorCount,
      },
      columns: { user: connectors, resource: ends, tag: connectors },
    },
    spec: { onto: "resource", via: ["user"] },
  };
}
