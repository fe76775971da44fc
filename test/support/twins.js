import { seededRandom, shuffle } from "../../src/base/random.ts";
import { range } from "./graphs.js";

/**
 * Renames `count` tags of `leastUsers` users or more, each for a random half of its users, to random
 * letters. Rows begin with user, resource and tag. `twins` has each new name with the old key.
 */
export function withTwins(rows, count, leastUsers, seed) {
  const random = seededRandom(seed);
  const some = (items, size) => {
    const order = Int32Array.from(items.keys());
    shuffle(order, random);
    return Array.from(order.subarray(0, size), (at) => items[at]);
  };
  const usersOf = new Map();
  for (const [user, , tag] of rows) usersOf.set(tag, (usersOf.get(tag) ?? new Set()).add(user));
  const common = [...usersOf].filter(([, users]) => users.size >= leastUsers);
  const renamings = new Map(
    some(common, count).map(([tag, users]) => {
      const name = String.fromCharCode(...range(10, () => 97 + Math.floor(26 * random.unit())));
      return [tag, { name, users: new Set(some([...users], users.size >> 1)) }];
    }),
  );
  return {
    rows: rows.map((row) => {
      const renaming = renamings.get(row[2]);
      return renaming?.users.has(row[0]) ? row.with(2, renaming.name) : row;
    }),
    twins: [...renamings].map(([tag, { name }]) => [name, tag]),
  };
}

/** How many of the new names have their twin in the best pair that names them. */
export function twinsFound(pairs, twins) {
  const keys = pairs.map(({ from, to }) => [from.key, to.key]);
  return twins.filter(([name, tag]) => keys.find((pair) => pair.includes(name))?.includes(tag))
    .length;
}
