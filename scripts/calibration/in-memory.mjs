// Runs the product's tasks on this thread, with no store, for trials that take hundreds of sets.
import { adoptColumns } from "../../dist/hypergraph/hypergraph.js";
import { byKind } from "../../dist/hypergraph/kinds.js";

/** From rows of `{ user, resource, tag }`. Vertices are numbered as they appear, and `keys` has theirs. */
export function graphOfRows(rows) {
  const keys = byKind((kind) => [...new Set(rows.map((row) => row[kind]))]);
  const columns = byKind((kind) => {
    const numbers = new Map(keys[kind].map((key, vertex) => [key, vertex]));
    return Int32Array.from(rows, (row) => numbers.get(row[kind]));
  });
  return { graph: adoptColumns(columns).graph, keys };
}

/** Stands in for a runner and its cache. */
export const runHere = async ({ graph }, task, params) => task.perform(graph, params);
