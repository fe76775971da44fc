import type { ByKind, Kind } from "../../hypergraph/kinds.ts";
import type { RelatedEdges } from "./related.ts";
import type { GraphSource } from "./source.ts";

/** The graph without RELATED. */
export interface GraphNodes extends GraphSource {
  /** In the order of `measureNames`, with −1 for a vertex that has no such measure. */
  measures: ByKind<Int32Array[]>;
}

/** The whole graph, in columns. Neo4j, the embedded graph and the import files are made from it. */
export interface GraphContent extends GraphNodes {
  related: RelatedEdges[];
}

export type Property = string | number | boolean | null;

/** Key, name, and then the measures. */
export function vertexProperties(content: GraphNodes, kind: Kind, vertex: number): Property[] {
  const vertices = content.vertices[kind];
  const measures = content.measures[kind].map((values) =>
    values[vertex] < 0 ? null : values[vertex],
  );
  return [vertices.keys.key(vertex), vertices.label(vertex), ...measures];
}
