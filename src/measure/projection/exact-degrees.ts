import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { copyIn, copyOut, type Kernel, withKernel } from "./kernel.ts";

/** A projection as the kernel has sorted it: vertices by their connectors, and those by their members. */
export interface Sorted {
  /** The number of vertices that have a connector. */
  joined(): number;
  connectors(): number;
  /** The connectors of all the vertices before this place, together. */
  linksBefore(place: number): number;
  sizeOf(rank: number): number;
}

/** The exports of kernel/degrees.ts. */
interface DegreeKernel extends Kernel, Sorted {
  begin(vertices: number, mostConnectors: number, mostLinks: number): void;
  addConnectors(onto: number, via: number, rows: number, count: number): void;
  sort(): void;
  countDegrees(busy: number, large: number, shard: number, shards: number): number;
}

/** One of `shards` parts of some work, numbered from 0. */
export interface Shard {
  shard: number;
  shards: number;
}

/** How the kernel divides its work. It changes the time that is taken, and never the degrees. */
export interface Division {
  /** So many of the vertices with the most connectors are counted by kernel/parts/busy.ts. */
  busy: number;
  /** For those, so many of the largest connectors are held as bits. */
  large: number;
}

/**
 * The number of distinct neighbours of each vertex in a projection, in memory linear in the taggings.
 * A shard counts some of the edges, so the degrees of all the shards add up to the whole.
 */
export function exactDegrees(
  { columns, counts }: Hypergraph,
  { onto, via }: ProjectionSpec,
  { shard, shards }: Shard,
  divide: (sorted: Sorted) => Division = cheapestDivision,
): Int32Array {
  return withKernel("degrees", (kernel: DegreeKernel) => {
    const rows = columns[onto].length;
    const connectors = via.reduce((sum, kind) => sum + counts[kind], 0);
    kernel.begin(counts[onto], connectors, via.length * rows);
    const vertices = copyIn(kernel, columns[onto]);
    for (const kind of via)
      kernel.addConnectors(vertices, copyIn(kernel, columns[kind]), rows, counts[kind]);
    kernel.sort();
    const { busy, large } = divide(kernel);
    return copyOut(kernel, kernel.countDegrees(busy, large, shard, shards), counts[onto]);
  });
}

/** Busy vertices are counted in blocks of this many. */
const BLOCK = 512;

// Rough costs, in the time that it takes to join one connector's bits to those of a vertex.
const COST_OF_VERTEX = 6;
const COST_OF_PAIR = 4;
const COST_OF_LINK = 10;

function cheapestDivision(sorted: Sorted): Division {
  // Each member reads a large connector's bits in about half of the blocks. It goes through a small
  // connector's members once, so that is cheaper if they are fewer than half the blocks.
  const small = busyWorthTaking(sorted, 1) / BLOCK / 2;
  let [large, links] = [0, 0];
  for (const count = sorted.connectors(); large < count && sorted.sizeOf(large) > small; large++)
    links += sorted.sizeOf(large);
  const busy = busyWorthTaking(sorted, links / sorted.linksBefore(sorted.joined()));
  return { busy, large };
}

/**
 * A block of busy vertices costs a pass over all later vertices, and the `share` of their links that
 * go to large connectors. Left quiet, a vertex costs a step for each pair of its connectors.
 */
function busyWorthTaking(sorted: Sorted, share: number): number {
  const joined = sorted.joined();
  const links = sorted.linksBefore(joined);
  for (let first = 0; first < joined; first += BLOCK) {
    let quiet = 0;
    for (let place = first; place < Math.min(first + BLOCK, joined); place++) {
      const length = sorted.linksBefore(place + 1) - sorted.linksBefore(place);
      quiet += length * (COST_OF_LINK + (COST_OF_PAIR * length) / 2);
    }
    const busy = COST_OF_VERTEX * (joined - first) + share * (links - sorted.linksBefore(first));
    if (quiet < busy) return first;
  }
  return joined;
}
