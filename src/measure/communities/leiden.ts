// Leiden's method (Traag, Waltman and van Eck 2019), for the modularity of a two-mode network:
//
//   Q = Σ over groups of ( inside / total − resolution × tagStrength × resourceStrength / total² )
//
// where `inside` is the weight of a group's own edges.
import { quickShuffle, type Random } from "../../base/random.ts";
import type { Network } from "./network.ts";
import {
  connectedPieces,
  contract,
  type Partition,
  renumber,
  singletons,
  sumByGroup,
} from "./partition.ts";
import { Tally } from "./tally.ts";

/** A move must gain this share of its node's strength, so that rounding cannot move it back and forth. */
const LEAST_GAIN = 1e-6;

/**
 * One pass of the method, which never lowers the modularity of `start`. It moves nodes between groups,
 * finds well-knit parts within each group, and goes on with those parts as nodes. Each group that it
 * gives is connected, and they are numbered from 0.
 */
export function leiden(
  whole: Network,
  resolution: number,
  random: Random,
  start: Partition = singletons(whole.size),
): Partition {
  const nodeOf = singletons(whole.size);
  let network = whole;
  let groups = start.slice();
  for (;;) {
    moveNodes(network, groups, resolution, random);
    const parts = refine(network, groups, resolution, random);
    const size = renumber(parts);
    if (size === network.size) break;
    const groupsOfParts = new Int32Array(size);
    for (let node = 0; node < network.size; node++) groupsOfParts[parts[node]] = groups[node];
    for (let node = 0; node < whole.size; node++) nodeOf[node] = parts[nodeOf[node]];
    renumber(groupsOfParts);
    groups = groupsOfParts;
    network = contract(network, parts, size);
  }
  // Each node is connected in itself, so it is enough to look at the last, small network.
  const pieces = connectedPieces(network, groups);
  return nodeOf.map((node) => pieces[node]);
}

function inRandomOrder(size: number, random: Random): Int32Array {
  const nodes = singletons(size);
  quickShuffle(nodes, random);
  return nodes;
}

/** Moves each node to the group where it gains most. A move puts the node's neighbours in line again. */
export function moveNodes(
  network: Network,
  groups: Partition,
  resolution: number,
  random: Random,
): void {
  const { size, starts, targets, weights, tagStrength, resourceStrength } = network;
  const price = resolution / network.total;
  const ofTags = sumByGroup(tagStrength, groups, size);
  const ofResources = sumByGroup(resourceStrength, groups, size);
  const members = new Int32Array(size);
  for (let node = 0; node < size; node++) members[groups[node]]++;
  const empty: number[] = [];
  for (let group = 0; group < size; group++) if (members[group] === 0) empty.push(group);
  const line = inRandomOrder(size, random);
  const isInLine = new Uint8Array(size).fill(1);
  const tally = new Tally(size);

  for (let head = 0, waiting = size; waiting > 0; ) {
    const node = line[head];
    head = (head + 1) % size;
    waiting--;
    isInLine[node] = 0;
    const own = groups[node];
    const tags = tagStrength[node];
    const resources = resourceStrength[node];
    const end = starts[node + 1];
    for (let at = starts[node]; at < end; at++) tally.add(groups[targets[at]], weights[at]);
    ofTags[own] -= tags;
    ofResources[own] -= resources;

    let best = own;
    let most = tally.sums[own] - price * (tags * ofResources[own] + resources * ofTags[own]);
    most += LEAST_GAIN * (tags + resources);
    for (let at = 0; at < tally.size; at++) {
      const group = tally.groups[at];
      const gain =
        tally.sums[group] - price * (tags * ofResources[group] + resources * ofTags[group]);
      if (gain <= most) continue;
      best = group;
      most = gain;
    }
    tally.clear();
    if (most < 0 && members[own] > 1) best = empty.pop() ?? own;

    ofTags[best] += tags;
    ofResources[best] += resources;
    if (best === own) continue;
    groups[node] = best;
    members[best]++;
    if (--members[own] === 0) empty.push(own);
    for (let at = starts[node]; at < end; at++) {
      const other = targets[at];
      if (isInLine[other] || groups[other] === best) continue;
      isInLine[other] = 1;
      line[(head + waiting++) % size] = other;
    }
  }
}

/**
 * Parts within the groups. Each node that is still alone joins the part of its group where it gains
 * most, so a part is connected. The paper draws that part at random, and here only the order is random.
 */
function refine(
  network: Network,
  groups: Partition,
  resolution: number,
  random: Random,
): Partition {
  const { size, starts, targets, weights } = network;
  const price = resolution / network.total;
  const parts = singletons(size);
  const ofTags = network.tagStrength.slice();
  const ofResources = network.resourceStrength.slice();
  const isJoined = new Uint8Array(size);
  const tally = new Tally(size);
  const order = inRandomOrder(size, random);
  for (let place = 0; place < size; place++) {
    const node = order[place];
    if (isJoined[node]) continue;
    for (let at = starts[node], end = starts[node + 1]; at < end; at++)
      if (groups[targets[at]] === groups[node]) tally.add(parts[targets[at]], weights[at]);
    let best = node;
    let most = 0;
    for (let at = 0; at < tally.size; at++) {
      const part = tally.groups[at];
      const gain =
        tally.sums[part] -
        price * (ofTags[node] * ofResources[part] + ofResources[node] * ofTags[part]);
      if (gain <= most) continue;
      best = part;
      most = gain;
    }
    tally.clear();
    if (best === node) continue;
    parts[node] = best;
    isJoined[best] = 1;
    ofTags[best] += ofTags[node];
    ofResources[best] += ofResources[node];
  }
  return parts;
}
