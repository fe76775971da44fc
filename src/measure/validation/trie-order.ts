import type { Adjacency } from "../../hypergraph/adjacency.ts";

/** Sorting by a connector below this size costs more than sharing it saves. */
const SMALLEST_SORTED = 256;

/**
 * Gives each vertex a position such that vertices whose lists of connectors begin alike are
 * neighbours. It is partition refinement: each large connector in turn moves its members to the front of
 * their blocks and splits them off, which sorts the lists in linear time without comparing any.
 */
export function triePositions({ starts, items }: Adjacency, vertexCount: number): Int32Array {
  const position = new Int32Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) position[vertex] = vertex;
  const vertexAt = position.slice();
  const blockOf = new Int32Array(vertexCount);
  const blockStart = new Int32Array(vertexCount);
  const blockEnd = new Int32Array(vertexCount);
  const moved = new Int32Array(vertexCount);
  const touched = new Int32Array(vertexCount);
  blockEnd[0] = vertexCount;
  let blockCount = 1;

  const smallest = Math.min(SMALLEST_SORTED, vertexCount / 8);
  for (let connector = 0; connector < starts.length - 1; connector++) {
    if (starts[connector + 1] - starts[connector] < smallest) break;
    let touchedCount = 0;
    for (let at = starts[connector]; at < starts[connector + 1]; at++) {
      const vertex = items[at];
      const block = blockOf[vertex];
      if (moved[block] === 0) touched[touchedCount++] = block;
      const front = blockStart[block] + moved[block]++;
      const displaced = vertexAt[front];
      vertexAt[position[vertex]] = displaced;
      position[displaced] = position[vertex];
      vertexAt[front] = vertex;
      position[vertex] = front;
    }
    for (let i = 0; i < touchedCount; i++) {
      const block = touched[i];
      const split = blockStart[block] + moved[block];
      moved[block] = 0;
      if (split === blockEnd[block]) continue;
      for (let at = blockStart[block]; at < split; at++) blockOf[vertexAt[at]] = blockCount;
      blockStart[blockCount] = blockStart[block];
      blockEnd[blockCount++] = split;
      blockStart[block] = split;
    }
  }
  return position;
}
