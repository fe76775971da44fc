// Describes each community: its size, and its leading tags, resources and users.
import { breathe } from "../../base/cancellation.ts";
import type { Listeners } from "../../base/progress.ts";
import { groupBy } from "../../hypergraph/adjacency.ts";
import { degreesOf, type NamedVertex } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { type ByKind, byKind, type Kind } from "../../hypergraph/kinds.ts";
import { partnerCounts } from "../../hypergraph/partners.ts";
import { sortedOrder } from "../../hypergraph/sorted-order.ts";
import type { Evidence } from "../../judge/rules/topics.ts";
import { type Homes, NONE, sizesOf } from "../../measure/communities/homes.ts";
import { Tally } from "../../measure/communities/tally.ts";
import type { Members } from "./members.ts";
import type { CommunityGroup, Leader } from "./result.ts";
import type { TestedDivision } from "./topics.ts";

const LEADING: ByKind<number> = { tag: 10, resource: 5, user: 5 };

/** Numbers the communities by the falling taggings of their vertices of the kind `onto`. */
export function rankedBy(column: Int32Array, onto: Kind, division: TestedDivision): TestedDivision {
  const { evidence, homes, ofTopics } = division;
  const sizes = sizesOf(homes[onto], ofTopics.length, column);
  const order = [...sizes.keys()].sort((a, b) => sizes[b] - sizes[a] || a - b);
  const numbers = new Int32Array(order.length);
  for (const [number, topic] of order.entries()) numbers[topic] = number;
  return {
    evidence,
    homes: byKind((kind) => homes[kind].map((home) => (home === NONE ? NONE : numbers[home]))),
    ofTopics: order.map((topic) => ofTopics[topic]),
  };
}

/** One group for each of `evidence`. Ties among leaders go to the vertex with the lower number. */
export async function groupsOf(
  graph: Hypergraph,
  onto: Kind,
  { homes, membershipOf }: Members,
  evidence: Evidence[],
  named: ByKind<(vertex: number) => NamedVertex>,
  listeners: Listeners,
): Promise<CommunityGroup[]> {
  const count = evidence.length;
  if (count === 0) return [];
  const leadersOf = async (kind: "resource" | "tag"): Promise<Leader[][]> => {
    await breathe(listeners);
    const [users] = partnerCounts(graph, kind, "user");
    const leaders = evidence.map((): Leader[] => []);
    const falling = [degreesOf(graph, kind), users].map((values) => values.map((value) => ~value));
    for (const vertex of sortedOrder(falling)) {
      const home = homes[kind][vertex];
      if (home === NONE || leaders[home].length === LEADING[kind]) continue;
      const { also } = membershipOf[kind](vertex);
      leaders[home].push({ ...named[kind](vertex), users: users[vertex], also });
    }
    return leaders;
  };
  const [tags, resources] = [await leadersOf("tag"), await leadersOf("resource")];
  await breathe(listeners);
  const users = leadingUsers(graph, onto, homes[onto], count);
  const sizes = byKind((kind) => sizesOf(homes[kind], count));
  return Array.from(sizesOf(homes[onto], count, graph.columns[onto]), (taggings, id) => ({
    id,
    tags: tags[id],
    resources: resources[id],
    users: users[id].map(([user, taggings]) => ({ ...named.user(user), taggings })),
    counts: { taggings, ...byKind((kind) => sizes[kind][id]) },
    share: taggings / graph.counts.taggings,
    evidence: evidence[id],
  }));
}

function leadingUsers(
  { columns, counts }: Hypergraph,
  onto: Kind,
  homes: Homes,
  count: number,
): [user: number, taggings: number][][] {
  // List 0 is for the taggings that are in no community.
  const lists = columns[onto].map((vertex) => homes[vertex] + 1);
  const { starts, items } = groupBy(lists, count + 1, columns.user);
  const tally = new Tally(counts.user);
  return Array.from({ length: count }, (_, id) => {
    tally.clear();
    for (let at = starts[id + 1]; at < starts[id + 2]; at++) tally.add(items[at], 1);
    const { groups: users, sums, size } = tally;
    const ranked = users.slice(0, size).sort((a, b) => sums[b] - sums[a] || a - b);
    return Array.from(ranked.subarray(0, LEADING.user), (user) => [user, sums[user]]);
  });
}
