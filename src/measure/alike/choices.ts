import { type Adjacency, groupBy } from "../../hypergraph/adjacency.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";

/**
 * A choice is one tag on one resource, whoever put it there. Two users have a tagging in common if
 * both made the same choice. Choices are numbered by resource and then by tag.
 */
export interface Choices {
  /** Each user's choices, in rising order. Those of one resource therefore follow each other. */
  ofUser: Adjacency;
  /** Of each choice. */
  resource: Int32Array;
  /** How many users made each choice. */
  users: Int32Array;
}

export function choicesOf({ columns, counts }: Hypergraph): Choices {
  const byTag = groupBy(columns.tag, counts.tag).items;
  const resources = byTag.map((tagging) => columns.resource[tagging]);
  const order = groupBy(resources, counts.resource, byTag).items;

  const [resource, users] = [new Int32Array(order.length), new Int32Array(order.length)];
  const [userAt, choiceAt] = [new Int32Array(order.length), new Int32Array(order.length)];
  let [last, lastTag] = [-1, -1];
  for (let at = 0; at < order.length; at++) {
    const tagging = order[at];
    if (columns.tag[tagging] !== lastTag || columns.resource[tagging] !== resource[last]) {
      resource[++last] = columns.resource[tagging];
      lastTag = columns.tag[tagging];
    }
    users[last]++;
    userAt[at] = columns.user[tagging];
    choiceAt[at] = last;
  }
  return {
    ofUser: groupBy(userAt, counts.user, choiceAt),
    resource: resource.subarray(0, last + 1),
    users: users.subarray(0, last + 1),
  };
}

export function choicesBy({ ofUser: { starts, items } }: Choices, user: number): Int32Array {
  return items.subarray(starts[user], starts[user + 1]);
}

/** The number of distinct resources among some choices, which must be in rising order. */
export function resourcesAmong({ resource }: Choices, some: Int32Array): number {
  let count = 0;
  for (let at = 0; at < some.length; at++)
    if (at === 0 || resource[some[at]] !== resource[some[at - 1]]) count++;
  return count;
}

/** The choices that are in both rising lists. */
export function inBoth(first: Int32Array, second: Int32Array): Int32Array {
  let at = 0;
  return first.filter((choice) => {
    while (at < second.length && second[at] < choice) at++;
    return second[at] === choice;
  });
}
