import { groupBy } from "../hypergraph/adjacency.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import { type ByKind, KINDS } from "../hypergraph/kinds.ts";

/**
 * Clears flags in `kept` until each vertex has no tagging left, or at least its kind's `minimum`.
 * What remains is the largest such set, whatever the order of removal. It takes linear time.
 */
export function keepCore(graph: Hypergraph, minimum: ByKind<number>, kept: Uint8Array): void {
  const sides = KINDS.filter((kind) => minimum[kind] > 1).map((kind) => {
    const column = graph.columns[kind];
    const degrees = new Int32Array(graph.counts[kind]);
    for (let row = 0; row < kept.length; row++) degrees[column[row]] += kept[row];
    const doomed = new Int32Array(degrees.length);
    let waiting = 0;
    for (let vertex = 0; vertex < degrees.length; vertex++) {
      if (degrees[vertex] < minimum[kind]) doomed[waiting++] = vertex;
    }
    const rows = groupBy(column, degrees.length);
    return { column, degrees, doomed, waiting, rows, least: minimum[kind] };
  });

  const drop = (row: number): void => {
    kept[row] = 0;
    for (const side of sides) {
      const vertex = side.column[row];
      if (side.degrees[vertex]-- === side.least) side.doomed[side.waiting++] = vertex;
    }
  };
  while (sides.some(({ waiting }) => waiting > 0)) {
    for (const side of sides) {
      const { starts, items } = side.rows;
      while (side.waiting > 0) {
        const vertex = side.doomed[--side.waiting];
        for (let at = starts[vertex]; at < starts[vertex + 1]; at++) {
          if (kept[items[at]]) drop(items[at]);
        }
      }
    }
  }
}
