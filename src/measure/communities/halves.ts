// Two halves of a folksonomy that share no user and no resource.
import { mix32 } from "../../base/hash.ts";
import { type Random, shuffle } from "../../base/random.ts";
import { degreesOf } from "../../hypergraph/degrees.ts";
import { type Hypergraph, type Renumbered, subgraph } from "../../hypergraph/hypergraph.ts";
import { singletons } from "./partition.ts";

/**
 * Splits the users at random, and gives each resource to the half of one of its users. A half has the
 * taggings whose user and resource are both in it. With one user, only the resources are split.
 */
export function halvesOf(graph: Hypergraph, random: Random): Renumbered[] {
  const { user: users, resource: resources } = graph.columns;
  const isShared = graph.counts.user > 1;
  const ofUser = dealEvenly(degreesOf(graph, "user"), random);
  const ofResource = isShared ? followOneUser(graph, ofUser, random) : byTheirTags(graph, random);
  return [0, 1].map((half) => {
    const kept = new Uint8Array(users.length);
    for (let row = 0; row < kept.length; row++)
      if (ofResource[resources[row]] === half && (!isShared || ofUser[users[row]] === half))
        kept[row] = 1;
    return subgraph(graph, kept);
  });
}

/** In random order, each vertex goes to the half that has fewer taggings so far. */
function dealEvenly(degrees: Int32Array, random: Random): Uint8Array {
  const order = singletons(degrees.length);
  shuffle(order, random);
  const halves = new Uint8Array(degrees.length);
  let lead = 0;
  for (const vertex of order) {
    halves[vertex] = lead > 0 ? 1 : 0;
    lead += lead > 0 ? -degrees[vertex] : degrees[vertex];
  }
  return halves;
}

/** A resource follows its user of the lowest hash, which does not depend on the order of rows. */
function followOneUser(graph: Hypergraph, ofUser: Uint8Array, random: Random): Uint8Array {
  const { user: users, resource: resources } = graph.columns;
  const salt = random.below(2 ** 32);
  const lowest = new Int32Array(graph.counts.resource).fill(2 ** 31 - 1);
  const halves = new Uint8Array(graph.counts.resource);
  for (let row = 0; row < users.length; row++) {
    const hash = mix32(mix32(salt ^ resources[row]) ^ users[row]);
    if (hash > lowest[resources[row]]) continue;
    lowest[resources[row]] = hash;
    halves[resources[row]] = ofUser[users[row]];
  }
  return halves;
}

/** Resources with the very same tags go to one half, or an album would confirm itself. */
function byTheirTags({ columns, counts }: Hypergraph, random: Random): Uint8Array {
  const salt = random.below(2 ** 32);
  const sums = new Int32Array(counts.resource);
  for (let row = 0; row < counts.taggings; row++)
    sums[columns.resource[row]] += mix32(salt ^ columns.tag[row]);
  return Uint8Array.from(sums, (sum) => mix32(sum) & 1);
}
