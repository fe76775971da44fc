import { type Adjacency, groupBy, transpose } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { connectorsOf } from "../edges/connectors.ts";

/**
 * What each user did, for a projection between tags and resources. For tags via resource, a slot is one
 * user's use of one tag, and its weight is its number of taggings. A post is what one user put on one
 * resource, and slots meet in it. For resources via tag, tags and resources change places.
 */
export interface Slots {
  /** Of each slot. */
  weight: Int32Array;
  /** The posts that have two slots or more, the largest first. Their members are in rising order. */
  posts: Adjacency;
  /** Those posts for each slot, in rising order. */
  postsOf: Adjacency;
}

/** Slots are numbered by vertex and then by user, and the members of a post are vertices. */
export interface UserSlots extends Slots {
  /** The slots of v are `starts[v]` up to `starts[v + 1]`. */
  starts: Int32Array;
  user: Int32Array;
  /**
   * The same, with slots numbered by user and then by vertex, and as the members of posts. Only slots
   * of one user meet, so work in this order stays within the processor's cache.
   */
  byUser: Slots;
}

export function userSlots(graph: Hypergraph, spec: ProjectionSpec): UserSlots {
  const { vertex, user, ...byUser } = slotsByUser(graph, spec);
  const { starts, items: order } = groupBy(vertex, graph.counts[spec.onto]);
  const { posts, postsOf, weight } = byUser;
  const members = new Int32Array(posts.items.length);
  for (let at = 0; at < members.length; at++) members[at] = vertex[posts.items[at]];
  return {
    starts,
    user: picked(user, order),
    weight: picked(weight, order),
    posts: { starts: posts.starts, items: members },
    postsOf: pickedLists(postsOf, order),
    byUser,
  };
}

function picked(values: Int32Array, order: Int32Array): Int32Array {
  const result = new Int32Array(order.length);
  for (let at = 0; at < order.length; at++) result[at] = values[order[at]];
  return result;
}

/** Each loop does one look-up that depends on no other, so the processor can have many under way. */
function pickedLists(lists: Adjacency, order: Int32Array): Adjacency {
  const starts = new Int32Array(order.length + 1);
  const items = new Int32Array(lists.items.length);
  const from = picked(lists.starts, order);
  const to = picked(lists.starts.subarray(1), order);
  for (let list = 0, size = 0; list < order.length; list++) {
    for (let at = from[list]; at < to[list]; at++) items[size++] = at;
    starts[list + 1] = size;
  }
  return { starts, items: picked(lists.items, items) };
}

function slotsByUser(
  { columns, counts }: Hypergraph,
  spec: ProjectionSpec,
): Slots & Record<"vertex" | "user", Int32Array> {
  const [onto, via] = [spec.onto, spec.via[0]];
  const [slots, posts] = [onto, via].map((kind) =>
    pairsWithUsers(groupBy(columns.user, counts.user, columns[kind]), counts[kind], kind === onto),
  );
  // With slots and posts in place of the two kinds, the posts are this projection's connectors.
  const taggings = groupBy(slots.column, slots.vertex.length);
  const renamed: Hypergraph = {
    columns: {
      ...columns,
      [onto]: picked(slots.column, taggings.items),
      [via]: picked(posts.column, taggings.items),
    },
    counts: { ...counts, [onto]: slots.vertex.length, [via]: posts.vertex.length },
  };
  const members = connectorsOf(renamed, spec);
  const weight = new Int32Array(slots.vertex.length);
  for (let slot = 0; slot < weight.length; slot++)
    weight[slot] = taggings.starts[slot + 1] - taggings.starts[slot];
  const postsOf = transpose(members, weight.length);
  return { vertex: slots.vertex, user: slots.user, weight, posts: members, postsOf };
}

/**
 * Numbers the distinct pairs of a user and a vertex, user by user. It takes each user's taggings as
 * vertices, and gives them as pairs in `column`. With `isSorted`, a user's pairs rise by vertex.
 */
function pairsWithUsers(
  { starts, items }: Adjacency,
  vertexCount: number,
  isSorted: boolean,
): Record<"column" | "vertex" | "user", Int32Array> {
  const [vertex, user] = [new Int32Array(items.length), new Int32Array(items.length)];
  /** A vertex's last pair. It is the present user's if it is not below `first`. */
  const pairOf = new Int32Array(vertexCount).fill(-1);
  let count = 0;
  for (let own = 0; own < starts.length - 1; own++) {
    const first = count;
    for (let at = starts[own]; at < starts[own + 1]; at++) {
      if (pairOf[items[at]] >= first) continue;
      pairOf[items[at]] = count;
      user[count] = own;
      vertex[count++] = items[at];
    }
    if (isSorted && count - first > 1) {
      vertex.subarray(first, count).sort();
      for (let pair = first; pair < count; pair++) pairOf[vertex[pair]] = pair;
    }
    for (let at = starts[own]; at < starts[own + 1]; at++) items[at] = pairOf[items[at]];
  }
  return { column: items, vertex: vertex.subarray(0, count), user: user.subarray(0, count) };
}
