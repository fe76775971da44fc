import { type Adjacency, distinctNeighbours, groupBy } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";

/**
 * The connectors of a projection, largest first: for each vertex of a `via` kind, the distinct
 * `onto` vertices that it joins. One with a single member joins nothing and is left out.
 */
export function connectorsOf(graph: Hypergraph, { onto, via }: ProjectionSpec): Adjacency {
  const { columns, counts } = graph;
  const parts = via.map((kind) =>
    distinctNeighbours(columns[kind], counts[kind], columns[onto], counts[onto]),
  );

  const sizes = new Int32Array(via.reduce((sum, kind) => sum + counts[kind], 0));
  let largest = 0;
  let count = 0;
  let members = 0;
  forEachConnector(parts, (connector, size) => {
    sizes[connector] = size;
    largest = Math.max(largest, size);
    count++;
    members += size;
  });
  const byFallingSize = groupBy(
    sizes.map((size) => largest - size),
    largest + 1,
  ).items;

  const starts = new Int32Array(count + 1);
  const destination = new Int32Array(sizes.length);
  for (let rank = 0; rank < count; rank++) {
    destination[byFallingSize[rank]] = starts[rank];
    starts[rank + 1] = starts[rank] + sizes[byFallingSize[rank]];
  }
  const items = new Int32Array(members);
  forEachConnector(parts, (connector, size, source, from) => {
    for (let i = 0; i < size; i++) items[destination[connector] + i] = source[from + i];
  });
  return { starts, items };
}

/** Visits the lists of two or more members, numbered through all the parts. */
function forEachConnector(
  parts: Adjacency[],
  visit: (connector: number, size: number, items: Int32Array, from: number) => void,
): void {
  let connector = 0;
  for (const { starts, items } of parts) {
    for (let list = 0; list < starts.length - 1; list++, connector++) {
      const size = starts[list + 1] - starts[list];
      if (size > 1) visit(connector, size, items, starts[list]);
    }
  }
}
