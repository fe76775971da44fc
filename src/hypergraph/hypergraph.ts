import { counted } from "../base/text/wording.ts";
import { groupBy } from "./adjacency.ts";
import { type ByKind, byKind, KINDS } from "./kinds.ts";

/** Places in the columns of two kinds together must fit 31 bits. */
export const MOST_TAGGINGS = 1e9;

export interface Counts {
  taggings: number;
  user: number;
  resource: number;
  tag: number;
}

/**
 * The value that all computation sees. Tagging i joins `columns.user[i]`, `columns.resource[i]` and
 * `columns.tag[i]`. Each kind's vertices are numbered from 0, and each has a tagging. The columns
 * lie in shared memory, so threads read them without a copy, and nothing may write to them.
 */
export interface Hypergraph {
  readonly counts: Readonly<Counts>;
  readonly columns: Readonly<ByKind<Int32Array>>;
}

/** A hypergraph with, for each vertex, the number that it had before renumbering. */
export interface Renumbered {
  graph: Hypergraph;
  origin: ByKind<Int32Array>;
}

export function sharedColumn(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
}

/** Takes the columns over, and closes the gaps in each kind's numbers without changing their order. */
export function adoptColumns(columns: ByKind<Int32Array>): Renumbered {
  const origin = byKind((kind) => closeGaps(columns[kind]));
  const counts = { taggings: columns.user.length, ...byKind((kind) => origin[kind].length) };
  return { graph: { counts, columns }, origin };
}

function closeGaps(column: Int32Array): Int32Array {
  let highest = -1;
  for (let i = 0; i < column.length; i++) if (column[i] > highest) highest = column[i];
  const renumbered = new Int32Array(highest + 1).fill(-1);
  for (let i = 0; i < column.length; i++) renumbered[column[i]] = 0;
  const origin = new Int32Array(highest + 1);
  let count = 0;
  for (let old = 0; old <= highest; old++) {
    if (renumbered[old] < 0) continue;
    origin[count] = old;
    renumbered[old] = count++;
  }
  for (let i = 0; i < column.length; i++) column[i] = renumbered[column[i]];
  return origin.subarray(0, count);
}

/** The taggings whose flag in `kept` is 1. Vertices left without a tagging are dropped. */
export function subgraph(graph: Hypergraph, kept: Uint8Array): Renumbered {
  const size = countFlags(kept);
  return adoptColumns(
    byKind((kind) => {
      const from = graph.columns[kind];
      const to = sharedColumn(size);
      for (let i = 0, next = 0; i < from.length; i++) if (kept[i]) to[next++] = from[i];
      return to;
    }),
  );
}

export function countFlags(flags: Uint8Array): number {
  let count = 0;
  for (let i = 0; i < flags.length; i++) count += flags[i];
  return count;
}

/** "3 taggings of 2 resources by 1 user with 3 tags". */
export function describeCounts({ taggings, user, resource, tag }: Counts): string {
  return `${counted(taggings, "tagging")} of ${counted(resource, "resource")} by ${counted(user, "user")} with ${counted(tag, "tag")}`;
}

/** The place of a tagging in a hypergraph that is ordered by user, resource and tag, or −1. */
export function findTagging(
  { columns }: Hypergraph,
  user: number,
  resource: number,
  tag: number,
): number {
  let low = 0;
  let high = columns.user.length - 1;
  while (low <= high) {
    const at = (low + high) >>> 1;
    const order =
      columns.user[at] - user || columns.resource[at] - resource || columns.tag[at] - tag;
    if (order === 0) return at;
    if (order < 0) low = at + 1;
    else high = at - 1;
  }
  return -1;
}

/** The taggings that have the same three vertices as an earlier one. */
export function countRepeats({ columns, counts }: Hypergraph): number {
  let rows: Int32Array = new Int32Array(counts.taggings).map((_, row) => row);
  for (const kind of KINDS) {
    rows = groupBy(
      rows.map((row) => columns[kind][row]),
      counts[kind],
      rows,
    ).items;
  }
  const { user, resource, tag } = columns;
  let repeats = 0;
  for (let at = 1; at < rows.length; at++) {
    const [a, b] = [rows[at - 1], rows[at]];
    if (user[a] === user[b] && resource[a] === resource[b] && tag[a] === tag[b]) repeats++;
  }
  return repeats;
}
