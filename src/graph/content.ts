import { breathe } from "../breathe.ts";
import { degreesOf } from "../hypergraph/degrees.ts";
import { type ByKind, byKindInTurn, type Kind, projectionsOnto } from "../hypergraph/kinds.ts";
import { rankComponents } from "../measure/components.ts";
import { projectedDegrees } from "../measure/projection.ts";
import type { Listeners } from "../progress.ts";
import { findCommunities } from "./communities.ts";
import { degreeProperty, measureNames } from "./model.ts";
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

export async function measureVertices(
  source: GraphSource,
  listeners: Listeners,
): Promise<GraphNodes> {
  const { raw, pruned } = source;
  await breathe(listeners);
  const components = rankComponents(raw, source.keyHashes);
  await breathe(listeners);
  const communities = await findCommunities(source, listeners);
  let done = 0;
  const measuresOf = async (kind: Kind): Promise<Int32Array[]> => {
    const inRawOrder = (values: Int32Array, absent: number): Int32Array => {
      const all = new Int32Array(raw.counts[kind]).fill(absent);
      for (const [vertex, origin] of pruned.origin[kind].entries()) all[origin] = values[vertex];
      return all;
    };
    const measures: Record<string, Int32Array> = {
      component: components[kind],
      community: communities[kind],
      [degreeProperty("raw")]: degreesOf(raw, kind),
      [degreeProperty("pruned")]: inRawOrder(degreesOf(pruned.graph, kind), 0),
    };
    for (const spec of projectionsOnto(kind)) {
      listeners.onProgress?.({ stage: "Measuring", done: done++, total: 9 });
      await breathe(listeners);
      measures[degreeProperty("raw", spec.via)] = projectedDegrees(raw, spec);
      await breathe(listeners);
      measures[degreeProperty("pruned", spec.via)] = inRawOrder(
        projectedDegrees(pruned.graph, spec),
        -1,
      );
    }
    return measureNames(kind).map((name) => measures[name]);
  };
  return { ...source, measures: await byKindInTurn(measuresOf) };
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
