import { type Adjacency, groupBy, transpose } from "../hypergraph/adjacency.ts";
import { degreesOf } from "../hypergraph/degrees.ts";
import type { Hypergraph } from "../hypergraph/hypergraph.ts";
import type { Kind, ProjectionSpec } from "../hypergraph/kinds.ts";
import { connectorsOf } from "./connectors.ts";

/**
 * What each user did, for a projection between tags and resources. For tags via resource, a slot is one
 * user's use of one tag, and its weight is its number of taggings. A post is what one user put on one
 * resource, and slots meet in it. For resources via tag, tags and resources change places.
 */
export interface UserSlots {
  /** Slots are numbered by vertex and then by user: those of v are `starts[v]` up to `starts[v + 1]`. */
  starts: Int32Array;
  /** Of each slot. */
  vertex: Int32Array;
  user: Int32Array;
  weight: Int32Array;
  /** The slots of each post that has two or more, the largest post first. */
  posts: Adjacency;
  /** Those posts for each slot, in rising order. */
  postsOf: Adjacency;
}

export function userSlots(graph: Hypergraph, spec: ProjectionSpec): UserSlots {
  const { onto, via } = spec;
  const byUser = groupBy(graph.columns.user, graph.counts.user).items;
  const [slots, posts] = [onto, via[0]].map((kind) => withUsers(graph, kind, byUser));
  // With slots and posts in place of the two kinds, the posts are this projection's connectors.
  const renamed: Hypergraph = {
    columns: { ...graph.columns, [onto]: slots.column, [via[0]]: posts.column },
    counts: { ...graph.counts, [onto]: slots.count, [via[0]]: posts.count },
  };
  const [vertex, user] = [new Int32Array(slots.count), new Int32Array(slots.count)];
  slots.column.forEach((slot, tagging) => {
    vertex[slot] = graph.columns[onto][tagging];
    user[slot] = graph.columns.user[tagging];
  });
  const members = connectorsOf(renamed, spec);
  return {
    starts: groupBy(vertex, graph.counts[onto]).starts,
    vertex,
    user,
    weight: degreesOf(renamed, onto),
    posts: members,
    postsOf: transpose(members, slots.count),
  };
}

/** Numbers the distinct pairs of a vertex and a user, in that order, and gives each tagging's. */
function withUsers(
  { columns, counts }: Hypergraph,
  kind: Kind,
  byUser: Int32Array,
): { column: Int32Array; count: number } {
  const [vertices, users] = [columns[kind], columns.user];
  const keys = byUser.map((tagging) => vertices[tagging]);
  const order = groupBy(keys, counts[kind], byUser).items;
  const column = new Int32Array(order.length);
  let count = 0;
  for (let at = 0; at < order.length; at++) {
    const [own, before] = [order[at], order[at - 1]];
    if (at === 0 || vertices[own] !== vertices[before] || users[own] !== users[before]) count++;
    column[own] = count - 1;
  }
  return { column, count };
}
