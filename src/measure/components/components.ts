import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind, bySomeKinds, KINDS, type Kind } from "../../hypergraph/kinds.ts";

export interface MeasuredComponents {
  count: number;
  /** The vertices of each kind in the component that has the most vertices. */
  largest: Partial<ByKind<number>>;
}

/** The components over the vertices of `kinds`, where a tagging joins its corners of those kinds. */
export function measureComponents(graph: Hypergraph, kinds: readonly Kind[]): MeasuredComponents {
  const { labels, count } = labelComponents(graph, kinds);
  const sizes = labels.map((ofKind) => {
    const size = new Int32Array(count);
    for (let vertex = 0; vertex < ofKind.length; vertex++) size[ofKind[vertex]]++;
    return size;
  });
  let largest = 0;
  for (let component = 1; component < count; component++) {
    if (isLarger(sizes, component, largest)) largest = component;
  }
  return { count, largest: bySomeKinds(kinds, (_, index) => sizes[index][largest]) };
}

/** Equal totals are told apart kind by kind, so that the choice does not depend on numbering. */
function isLarger(sizes: Int32Array[], component: number, rival: number): boolean {
  let total = 0;
  let first = 0;
  for (const size of sizes) {
    total += size[component] - size[rival];
    first ||= size[component] - size[rival];
  }
  return (total || first) > 0;
}

/**
 * Each vertex's component over all three kinds, numbered from 0 by falling size. Equal sizes go by
 * their members' lowest key hash, so that the numbers do not depend on the order of rows.
 */
export function rankComponents(
  graph: Hypergraph,
  keyHashes: ByKind<Int32Array>,
): ByKind<Int32Array> {
  const { labels, count } = labelComponents(graph, KINDS);
  const sizes = new Int32Array(count);
  for (const ofKind of labels) for (const label of ofKind) sizes[label]++;
  // Every component has a user.
  const lowest = new Float64Array(count).fill(Number.POSITIVE_INFINITY);
  labels[0].forEach((label, user) => {
    const hash = keyHashes.user[2 * user] * 2 ** 21 + (keyHashes.user[2 * user + 1] >>> 11);
    lowest[label] = Math.min(lowest[label], hash);
  });
  const ranks = new Int32Array(count);
  const order = ranks
    .map((_, label) => label)
    .sort((a, b) => sizes[b] - sizes[a] || lowest[a] - lowest[b]);
  for (const [rank, label] of order.entries()) ranks[label] = rank;
  return byKind((kind) => labels[KINDS.indexOf(kind)].map((label) => ranks[label]));
}

/** Gives each vertex of each kind a component, numbered from 0. */
function labelComponents(
  { columns, counts }: Hypergraph,
  kinds: readonly Kind[],
): { labels: Int32Array[]; count: number } {
  const offsets = [0];
  for (const kind of kinds) offsets.push(offsets[offsets.length - 1] + counts[kind]);
  const parent = new Int32Array(offsets[kinds.length]);
  for (let vertex = 0; vertex < parent.length; vertex++) parent[vertex] = vertex;

  const anchors = columns[kinds[0]];
  for (let index = 1; index < kinds.length; index++) {
    joinAll(parent, anchors, columns[kinds[index]], offsets[index]);
  }

  // A parent precedes its children, so one pass can overwrite parents with labels.
  let count = 0;
  for (let vertex = 0; vertex < parent.length; vertex++) {
    parent[vertex] = parent[vertex] === vertex ? count++ : parent[parent[vertex]];
  }
  return { labels: kinds.map((_, i) => parent.subarray(offsets[i], offsets[i + 1])), count };
}

/**
 * Joins each anchor with its partner, whose number is raised by `offset`. It is Rem's union-find, which
 * climbs from both vertices at once and stops as soon as they have one parent.
 */
function joinAll(
  parent: Int32Array,
  anchors: Int32Array,
  partners: Int32Array,
  offset: number,
): void {
  for (let i = 0; i < anchors.length; i++) {
    let a = anchors[i];
    let b = offset + partners[i];
    for (;;) {
      const aboveA = parent[a];
      const aboveB = parent[b];
      if (aboveA === aboveB) break;
      if (aboveA > aboveB) {
        parent[a] = aboveB;
        if (a === aboveA) break;
        a = aboveA;
      } else {
        parent[b] = aboveA;
        if (b === aboveB) break;
        b = aboveB;
      }
    }
  }
}
