// Any network can be divided. So topics are tried on people and resources that their division has not seen.
import { type Random, randomStream } from "../../base/random.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import { type Hypergraph, type Renumbered, subgraph } from "../../hypergraph/hypergraph.ts";
import { divideOnce } from "./consensus.ts";
import { halvesOf } from "./halves.ts";
import { NONE, noHomes } from "./homes.ts";
import { twoModeNetwork } from "./network.ts";
import { type TagPairs, tagPairs } from "./tag-pairs.ts";

/** The pairs of tags in one half, beside the division of the other. It has the tags that are in both. */
export interface Trial {
  pairs: TagPairs;
  /** For each tag, its number in the whole folksonomy. */
  origin: Int32Array;
  /** Its group in the half that was divided. */
  groups: Int32Array;
  /** Tags whose taggings in that half have as many binary digits are in one band, from 0 to 32. */
  bands: Int32Array;
}

/** Two trials for each split into halves. */
export function heldOutTrials(graph: Hypergraph, splits: number, seed: number): Trial[] {
  return Array.from({ length: splits }, (_, split) => {
    const random = randomStream(seed, 2 + split);
    const halves = halvesOf(graph, random);
    return halves.map((seen, half) => trialOf(seen, halves[1 - half], graph.counts.tag, random));
  }).flat();
}

function trialOf(seen: Renumbered, unseen: Renumbered, tagCount: number, random: Random): Trial {
  const groups = divideOnce(twoModeNetwork(seen.graph), random);
  const degrees = degreesOf(seen.graph, "tag");
  const inSeen = noHomes(tagCount);
  for (const [place, tag] of seen.origin.tag.entries()) inSeen[tag] = place;

  const tags = unseen.graph.columns.tag;
  const isInBoth = new Uint8Array(tags.length);
  for (let row = 0; row < tags.length; row++)
    if (inSeen[unseen.origin.tag[tags[row]]] !== NONE) isInBoth[row] = 1;
  const tried = subgraph(unseen.graph, isInBoth);
  const origin = tried.origin.tag.map((tag) => unseen.origin.tag[tag]);
  return {
    pairs: tagPairs(tried.graph, random),
    origin,
    groups: origin.map((tag) => groups[inSeen[tag]]),
    bands: origin.map((tag) => Math.clz32(degrees[inSeen[tag]])),
  };
}
