// Finds the groups of accounts whose taggings are nearly the same, without comparing all pairs.
//
// It goes by MinHash. Under a random order of the choices, two accounts have the same first choice with
// the probability J, which is what they have in common as a share of what either has. In each round,
// the accounts that agree under a few such orders are compared.

import { mix32 } from "../../base/hash.ts";
import type { Random } from "../../base/random.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import { sortedOrder } from "../../hypergraph/sorted-order.ts";
import { type Choices, choicesBy, choicesOf, inBoth, resourcesAmong } from "./choices.ts";
import { Likeness, type LikenessRule, type Link } from "./likeness.ts";

/** With 80% in common, J is 2/3, so all rounds miss a pair with the probability (1 − J³)³² = 10⁻⁵. */
const ROUNDS = 32;
const ORDERS_PER_ROUND = 3;

/** Where a crowd agrees in a round, each is compared with only so many others, to keep the time linear. */
const MOST_COMPARISONS = 4;

/** Each account is nearly the same as at least one other of its group. */
export interface Group {
  /** In rising order. */
  users: number[];
  /** The taggings that all of them have, and the resources that those are on. */
  common: { taggings: number; resources: number };
}

export interface Groups {
  /** The number of accounts that are large enough for the rule. */
  compared: number;
  /** Those with the most accounts first, and then those with the most in common. */
  groups: Group[];
}

/** The graph must be `inKeyOrder`, for the result not to depend on the order of rows. */
export function findAlikeGroups(graph: Hypergraph, rule: LikenessRule, random: Random): Groups {
  const choices = choicesOf(graph);
  const likeness = new Likeness(choices, rule);
  const groups = linkedAccounts(choices, likeness, random).flatMap((links) => {
    const users = [...new Set(links.flat())].sort((a, b) => a - b);
    return likeness.isBeyondChance(users, links) ? [groupOf(choices, users)] : [];
  });
  groups.sort(
    (a, b) =>
      b.users.length - a.users.length ||
      b.common.taggings - a.common.taggings ||
      a.users[0] - b.users[0],
  );
  return { compared: likeness.compared.length, groups };
}

/** For each group, just enough links to join its accounts. */
function linkedAccounts(choices: Choices, likeness: Likeness, random: Random): Link[][] {
  const candidates = likeness.compared.filter((user) => likeness.mayHaveTwin(user));
  // A forest over the accounts, with a tree for each group.
  const parents = choices.ofUser.starts.subarray(1).map((_, user) => user);
  const links: Link[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    forEachAgreeing(signaturesOf(choices, candidates, random), random, (place, otherPlace) => {
      const [first, second] = [candidates[place], candidates[otherPlace]];
      const [a, b] = [rootOf(parents, first), rootOf(parents, second)];
      if (a === b || !likeness.areAlike(first, second)) return;
      parents[Math.max(a, b)] = Math.min(a, b);
      links.push([first, second]);
    });
  }
  const byRoot = new Map<number, Link[]>(links.map(([user]) => [rootOf(parents, user), []]));
  for (const link of links) byRoot.get(rootOf(parents, link[0]))?.push(link);
  return [...byRoot.values()];
}

/** For each of the users, one hash of its first choices under some new random orders. */
function signaturesOf({ ofUser }: Choices, users: Int32Array, random: Random): Int32Array {
  const { starts, items } = ofUser;
  const signatures = new Int32Array(users.length);
  for (let order = 0; order < ORDERS_PER_ROUND; order++) {
    const salt = random.below(2 ** 32) | 0;
    for (let place = 0; place < users.length; place++) {
      let lowest = 2 ** 31 - 1;
      for (let at = starts[users[place]], end = starts[users[place] + 1]; at < end; at++)
        lowest = Math.min(lowest, mix32(items[at] ^ salt));
      signatures[place] = mix32(signatures[place] ^ lowest);
    }
  }
  return signatures;
}

/** Visits pairs of places with equal signatures. In a crowd, each call takes other pairs. */
function forEachAgreeing(
  signatures: Int32Array,
  random: Random,
  visit: (first: number, second: number) => void,
): void {
  const lots = signatures.map(() => random.below(2 ** 22));
  const order = sortedOrder([lots, signatures]);
  for (let at = 1; at < order.length; at++) {
    for (let before = at - 1; before >= Math.max(0, at - MOST_COMPARISONS); before--) {
      if (signatures[order[before]] !== signatures[order[at]]) break;
      visit(order[before], order[at]);
    }
  }
}

function rootOf(parents: Int32Array, user: number): number {
  let at = user;
  while (parents[at] !== at) {
    parents[at] = parents[parents[at]];
    at = parents[at];
  }
  return at;
}

function groupOf(choices: Choices, users: number[]): Group {
  const common = users.map((user) => choicesBy(choices, user)).reduce(inBoth);
  return { users, common: { taggings: common.length, resources: resourcesAmong(choices, common) } };
}
