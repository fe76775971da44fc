// Makes topics of groups: each is connected, and large enough to mean something.
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { countOf, type Homes, NONE, noHomes, sizesOf } from "./homes.ts";
import type { Network } from "./network.ts";
import { connectedPieces, contract, type Partition } from "./partition.ts";
import { Tally } from "./tally.ts";

/** A piece with fewer tags, or fewer resources, joins nothing to anything. */
const FEWEST_OF_A_KIND = 2;
/** A topic has this many taggings, or this share of all, or this share of those of the largest. */
const LEAST = { taggings: 100, ofAll: 0.005, ofLargest: 0.1 };

/**
 * Each connected piece of a group is a topic, unless it is too small. Such a crumb joins the topic that
 * it has most weight with, and has none if no path leads to one. Topics are not numbered without gaps.
 */
export function withCrumbsJoined(graph: Hypergraph, network: Network, groups: Partition): Homes {
  const pieces = connectedPieces(network, groups);
  const count = countOf(pieces);
  const ofTags = pieces.subarray(0, graph.counts.tag);
  const tags = sizesOf(ofTags, count);
  const resources = sizesOf(pieces.subarray(graph.counts.tag), count);
  const taggings = sizesOf(ofTags, count, graph.columns.tag);
  const least = Math.min(
    LEAST.taggings,
    LEAST.ofAll * graph.counts.taggings,
    LEAST.ofLargest * taggings.reduce((most, size) => Math.max(most, size), 0),
  );
  const homes = noHomes(count).map((_, piece) =>
    taggings[piece] >= least && Math.min(tags[piece], resources[piece]) >= FEWEST_OF_A_KIND
      ? piece
      : NONE,
  );
  spreadHomes(contract(network, pieces, count), homes);
  return pieces.map((piece) => homes[piece]);
}

/** Goes outwards from the nodes that have a home, so each other node has a neighbour with one by its turn. */
function spreadHomes({ size, starts, targets, weights }: Network, homes: Homes): void {
  const line = [...homes.keys()].filter((node) => homes[node] !== NONE);
  const isMet = Uint8Array.from(homes, (home) => Number(home !== NONE));
  const tally = new Tally(size);
  for (const node of line) {
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const other = targets[at];
      if (homes[other] !== NONE) tally.add(homes[other], weights[at]);
      if (!isMet[other]) line.push(other);
      isMet[other] = 1;
    }
    if (homes[node] === NONE) homes[node] = tally.highest();
    tally.clear();
  }
}
