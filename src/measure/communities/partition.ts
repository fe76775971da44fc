// Divisions of a network's nodes into groups.
import { groupBy } from "../../hypergraph/adjacency.ts";
import type { Network } from "./network.ts";
import { Tally } from "./tally.ts";

/** For each node its group, which is a number below the number of nodes. */
export type Partition = Int32Array;

export function singletons(size: number): Partition {
  const groups = new Int32Array(size);
  for (let node = 0; node < size; node++) groups[node] = node;
  return groups;
}

/** Numbers the groups from 0 in the order of their first nodes, in place, and gives their count. */
export function renumber(groups: Partition): number {
  let highest = -1;
  for (let node = 0; node < groups.length; node++) highest = Math.max(highest, groups[node]);
  const numbers = new Int32Array(highest + 1).fill(-1);
  let count = 0;
  for (let node = 0; node < groups.length; node++) {
    if (numbers[groups[node]] < 0) numbers[groups[node]] = count++;
    groups[node] = numbers[groups[node]];
  }
  return count;
}

export function sumByGroup(values: Float64Array, groups: Partition, count: number): Float64Array {
  const sums = new Float64Array(count);
  for (let node = 0; node < groups.length; node++) sums[groups[node]] += values[node];
  return sums;
}

/** The connected pieces of the groups, numbered from 0. */
export function connectedPieces({ size, starts, targets }: Network, groups: Partition): Partition {
  const pieces = new Int32Array(size).fill(-1);
  const stack = new Int32Array(size);
  for (let first = 0, count = 0; first < size; first++) {
    if (pieces[first] >= 0) continue;
    pieces[first] = count;
    stack[0] = first;
    for (let height = 1; height > 0; ) {
      const node = stack[--height];
      for (let at = starts[node]; at < starts[node + 1]; at++) {
        const other = targets[at];
        if (pieces[other] >= 0 || groups[other] !== groups[node]) continue;
        pieces[other] = count;
        stack[height++] = other;
      }
    }
    count++;
  }
  return pieces;
}

/** The network whose nodes are the groups, which must be numbered from 0 to `size` − 1. */
export function contract(network: Network, groups: Partition, size: number): Network {
  const members = groupBy(groups, size);
  const starts = new Int32Array(size + 1);
  // The system gives memory only for the part that is written.
  const targets = new Int32Array(Math.min(network.targets.length, size * size));
  const weights = new Float32Array(targets.length);
  const tally = new Tally(size);
  let end = 0;
  for (let group = 0; group < size; group++) {
    for (let place = members.starts[group]; place < members.starts[group + 1]; place++) {
      const node = members.items[place];
      for (let at = network.starts[node], to = network.starts[node + 1]; at < to; at++) {
        const other = groups[network.targets[at]];
        if (other !== group) tally.add(other, network.weights[at]);
      }
    }
    for (let at = 0; at < tally.size; at++) {
      targets[end] = tally.groups[at];
      weights[end++] = tally.sums[tally.groups[at]];
    }
    tally.clear();
    starts[group + 1] = end;
  }
  return {
    size,
    starts,
    targets: targets.subarray(0, end),
    weights: weights.subarray(0, end),
    tagStrength: sumByGroup(network.tagStrength, groups, size),
    resourceStrength: sumByGroup(network.resourceStrength, groups, size),
    total: network.total,
  };
}
