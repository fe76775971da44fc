// Linking a node locks it, so two transactions that link the same nodes wait for each other, or
// deadlock. Items are therefore sent in rounds, in each of which the two lanes share no node. An
// item's slot is 2 × its round + its lane.
import { groupBy } from "../../hypergraph/adjacency.ts";
import type { StrongestNeighbours } from "../../measure/edges/edges.ts";

const SLOTS = 8;

/** The share of all links by which one half may outweigh the other. */
const SLACK = 0.01;

/** For each vertex 0 or 1, such that the halves have about equal sums of degrees. */
export function evenHalves(degrees: Int32Array): Uint8Array {
  let lead = 0;
  return Uint8Array.from(degrees, (degree) => {
    const half = lead > 0 ? 1 : 0;
    lead += half === 0 ? degree : -degree;
    return half;
  });
}

/** Even halves with few edges between them: each vertex joins most of its neighbours, if there is room. */
export function closeHalves(
  vertexCount: number,
  sets: Pick<StrongestNeighbours, "starts" | "targets">[],
): Uint8Array {
  const degrees = new Int32Array(vertexCount);
  for (const { starts, targets } of sets) {
    for (let v = 0; v < vertexCount; v++) degrees[v] += starts[v + 1] - starts[v];
    for (const target of targets) degrees[target]++;
  }
  const halves = evenHalves(degrees);
  const weight = (v: number): number => (halves[v] === 0 ? degrees[v] : -degrees[v]);
  const slack = SLACK * degrees.reduce((sum, degree) => sum + degree, 0);
  let lead = degrees.reduce((sum, _, v) => sum + weight(v), 0);
  for (let v = 0; v < vertexCount; v++) {
    let pull = 0;
    for (const { starts, targets } of sets)
      for (let at = starts[v]; at < starts[v + 1]; at++)
        pull += halves[targets[at]] === halves[v] ? -1 : 1;
    if (pull <= 0 || Math.abs(lead - 2 * weight(v)) > slack) continue;
    lead -= 2 * weight(v);
    halves[v] ^= 1;
  }
  return halves;
}

/** From the halves of its vertices. A tagging goes beside those that have the other half of each. */
export function taggingSlot(user: number, resource: number, tag: number): number {
  return ((user ^ resource) << 2) | ((user ^ tag) << 1) | user;
}

/**
 * From the halves of its ends. Those between the halves come last, in one lane: linking a node also
 * locks some of the relationships that it has, and two lanes would meet on these.
 */
export function edgeSlot(source: number, target: number): number {
  return source === target ? source : 2;
}

/** For each round, the items of its two lanes, in their given order. */
export function roundsOf(indexes: Int32Array, slotOf: (index: number) => number): Int32Array[][] {
  const { starts, items } = groupBy(indexes.map(slotOf), SLOTS, indexes);
  const inSlot = (slot: number): Int32Array => items.subarray(starts[slot], starts[slot + 1]);
  return Array.from({ length: SLOTS / 2 }, (_, round) => [
    inSlot(2 * round),
    inSlot(2 * round + 1),
  ]);
}
