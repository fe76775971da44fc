// AssemblyScript, compiled to dist/degrees.wasm. It counts each vertex's neighbours in a projection.
// src/measure/projection/exact-degrees.ts copies the columns in, and chooses how the work is divided.
import { countBusy } from "./parts/busy";
import { connectorCount, joinedCount, places, vertexAt, vertexCount } from "./parts/incidence";
import { at, put } from "./parts/memory";
import { countQuiet } from "./parts/quiet";

export { addConnectors, begin, linksBefore, sizeOf, sort } from "./parts/incidence";
export { freeFrom, reserve } from "./parts/memory";

export function connectors(): i32 {
  return connectorCount;
}

export function joined(): i32 {
  return joinedCount;
}

/**
 * Gives the address of the vertices' degrees. `countBusy` explains `busy` and `large`. Each edge is
 * counted by one of the `shards`, so that their degrees add up to the whole.
 */
export function countDegrees(busy: i32, large: i32, shard: i32, shards: i32): usize {
  countBusy(busy, large, shard, shards);
  countQuiet(busy, shard, shards);
  for (let vertex = 0; vertex < vertexCount; vertex++)
    put(places, vertex, vertexAt(at(places, vertex)).degree);
  return places;
}
