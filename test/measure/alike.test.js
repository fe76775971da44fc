import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.ts";
import { THRESHOLDS } from "../../src/judge/rules/thresholds.ts";
import { findAlikeGroups } from "../../src/measure/alike/groups.ts";
import { graphOf, range } from "../support/graphs.js";

function groupsIn(rows, rule = THRESHOLDS.alike, seed = 1) {
  const { graph, keys } = graphOf(rows);
  return findAlikeGroups(graph, rule, seededRandom(seed)).groups.map(({ users, common }) => ({
    users: users.map((user) => keys.user[user]).sort(),
    ...common,
  }));
}

/** Compares all pairs, by the rule without its test against chance. */
function plainGroups(rows, { share, fewestTaggings, fewestResources }) {
  const users = [...new Set(rows.map(([user]) => user))];
  const own = (user) => rows.filter((row) => row[0] === user).map(([, r, t]) => `${r} ${t}`);
  const commonTo = (some) => {
    const common = some.map(own).reduce((a, b) => a.filter((choice) => b.includes(choice)));
    const resources = new Set(common.map((choice) => choice.split(" ")[0])).size;
    return { taggings: common.length, resources };
  };
  const areAlike = (a, b) => {
    const { taggings, resources } = commonTo([a, b]);
    const isMost = [a, b].every((user) => taggings / own(user).length >= share);
    return isMost && taggings >= fewestTaggings && resources >= fewestResources;
  };
  let groups = [];
  for (const user of users) {
    const joined = groups.filter((group) => group.some((other) => areAlike(user, other)));
    groups = [...groups.filter((group) => !joined.includes(group)), [user, ...joined.flat()]];
  }
  return groups
    .filter((group) => group.length > 1)
    .map((group) => ({ users: group.sort(), ...commonTo(group) }));
}

test("the groups are those of comparing all pairs", () => {
  const choices = (most) => fc.uniqueArray(fc.nat(39), { maxLength: most, size: "max" });
  // Each account takes one of three patterns, and changes a few of its choices.
  const accounts = fc.array(fc.tuple(fc.nat(2), choices(4)), { minLength: 2, maxLength: 12 });
  const patterns = fc.tuple(choices(20), choices(20), choices(20));
  const rule = { share: 0.8, fewestTaggings: 6, fewestResources: 4, level: Infinity };
  const byName = (groups) => groups.toSorted((a, b) => a.users[0].localeCompare(b.users[0]));
  let found = 0;
  fc.assert(
    fc.property(patterns, accounts, fc.nat(), (taken, changes, seed) => {
      const rows = changes.flatMap(([pattern, changed], user) =>
        range(40)
          .filter((choice) => taken[pattern].includes(choice) !== changed.includes(choice))
          .map((choice) => [`u${user}`, choice % 10, Math.floor(choice / 10)]),
      );
      fc.pre(rows.length > 0);
      const groups = groupsIn(rows, rule, seed);
      expect(byName(groups)).toEqual(byName(plainGroups(rows, rule)));
      found += groups.length;
    }),
  );
  expect(found).toBeGreaterThan(30);
});

/** Puts so many tags on each of the resources. */
const account = (user, resources, tags = 1) =>
  resources.flatMap((resource) => range(tags, (tag) => [user, resource, `t${tag}`]));
const pages = (count, from = 0) => range(count, (i) => `page${from + i}`);
/** 100 users with 10 resources of their own. */
const site = range(100).flatMap((user) => account(`u${user}`, pages(10, 1000 + 10 * user)));

describe("two accounts on a site of 100 others", () => {
  const pair = (first, second, tags) =>
    groupsIn([...site, ...account("a", first, tags), ...account("b", second, tags)]);

  test("are named with 16 of 20 taggings in common, and not with 15", () => {
    expect(pair(pages(20), pages(20, 4))).toEqual([
      { users: ["a", "b"], taggings: 16, resources: 16 },
    ]);
    expect(pair(pages(20), pages(20, 5))).toEqual([]);
  });

  test("are not named if one is a small part of the other", () => {
    expect(pair(pages(20), pages(26))).toEqual([]);
  });

  test("need 10 taggings on 5 resources", () => {
    expect(pair(pages(5), pages(5), 2)).toEqual([
      { users: ["a", "b"], taggings: 10, resources: 5 },
    ]);
    expect(pair(pages(9), pages(9))).toEqual([]);
    expect(pair(pages(4), pages(4), 30)).toEqual([]);
  });

  test("are not named for what many users do", () => {
    // With n others on the 10 pages, each page has the chance (n + 2) / 102. The 5,151 pairs allow
    // 0.01 / 5,151 = 1.9e-6, which lies between (27/102)^10 = 1.7e-6 and (28/102)^10 = 2.4e-6.
    const withOthers = (count) =>
      groupsIn([
        ...site,
        ...["a", "b", ...range(count, (user) => `u${user}`)].flatMap((user) =>
          account(user, pages(10)),
        ),
      ]);
    expect(withOthers(25)).toHaveLength(1);
    expect(withOthers(26)).toEqual([]);
  });
});

test("a crowd of copies is one group and comes first, even if it is most of the site", () => {
  const copies = range(500).flatMap((copy) => account(`copy${copy}`, pages(12)));
  const groups = groupsIn([...account("twin", pages(10, 1000)), ...site, ...copies]);
  expect(groups.map(({ users, taggings }) => [users.length, taggings])).toEqual([
    [500, 12],
    [2, 10],
  ]);
});

test.each([0.5, 0.8, 0.95])("users who make %d of only 16 choices are alike by chance", (share) => {
  const random = seededRandom(1);
  const rows = range(300)
    .flatMap((user) => account(user, pages(8), 2))
    .filter(() => random.unit() < share);
  expect(groupsIn(rows, { ...THRESHOLDS.alike, level: Infinity })).not.toEqual([]);
  expect(groupsIn(rows)).toEqual([]);
});
