import type { Adjacency } from "../hypergraph/adjacency.ts";

/** As many as one integer has bits. */
export const MOST_HUBS = 32;

export function popcount(word: number): number {
  let x = (word - ((word >>> 1) & 0x55555555)) | 0;
  x = (x & 0x33333333) + ((x >>> 2) & 0x33333333);
  return Math.imul((x + (x >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The largest connectors, held so that the hubs of two vertices can be compared in one step. */
export interface Hubs {
  /** For each vertex, bit h says whether it is a member of connector h. */
  masks: Int32Array;
  /** The members of each hub, in the given order. */
  ranked: Int32Array[];
}

/** `connectors` are largest first. */
export function hubsOf(
  { starts, items }: Adjacency,
  vertexCount: number,
  order: (a: number, b: number) => number,
): Hubs {
  const masks = new Int32Array(vertexCount);
  const ranked = Array.from({ length: Math.min(MOST_HUBS, starts.length - 1) }, (_, hub) => {
    const members = items.slice(starts[hub], starts[hub + 1]);
    for (const member of members) masks[member] |= 1 << hub;
    return members.sort(order);
  });
  return { masks, ranked };
}
