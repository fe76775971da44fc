// Gives each resource the topic that its tags speak for.
import { groupBy } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { partnerCounts } from "../../hypergraph/partners.ts";
import { countOf } from "./homes.ts";
import type { Partition } from "./partition.ts";
import { Tally } from "./tally.ts";

/** Votes are whole numbers, so that their sums do not depend on the order of rows. */
const GRAIN = 256;
/** Added to a tag's users, so that a tag with one user has a small vote. */
const LONE = 0.1;

/**
 * Modularity draws a resource to its rarest tags, such as one person's remarks on it. Here each tagging
 * votes for the group of its tag, and a resource moves, in place, if another group has more votes.
 * `groups` has the tags and then the resources.
 */
export function placeResources(graph: Hypergraph, groups: Partition): void {
  const { columns, counts } = graph;
  const votes = votesOfTags(graph, groups);
  const { starts, items: tags } = groupBy(columns.resource, counts.resource, columns.tag);
  const tally = new Tally(countOf(groups));
  for (let resource = 0; resource < counts.resource; resource++) {
    for (let at = starts[resource]; at < starts[resource + 1]; at++)
      tally.add(groups[tags[at]], votes[tags[at]]);
    const best = tally.highest();
    if (tally.sums[best] > tally.sums[groups[counts.tag + resource]])
      groups[counts.tag + resource] = best;
    tally.clear();
  }
}

/**
 * A tag's vote grows with the logarithm of its users. It shrinks with the share of its taggings that
 * lie outside its group, so that a tag that goes with everything draws nothing to itself.
 */
function votesOfTags(graph: Hypergraph, groups: Partition): Int32Array {
  const { columns, counts } = graph;
  const [all, within] = [new Int32Array(counts.tag), new Int32Array(counts.tag)];
  for (let row = 0; row < counts.taggings; row++) {
    const tag = columns.tag[row];
    all[tag]++;
    if (groups[tag] === groups[counts.tag + columns.resource[row]]) within[tag]++;
  }
  const [users] = partnerCounts(graph, "tag", "user");
  return users.map((count, tag) =>
    Math.max(1, Math.round(GRAIN * Math.log2(count + LONE) * (within[tag] / all[tag]))),
  );
}
