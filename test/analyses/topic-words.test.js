// The leaders of topics, and what is said of them, with values worked out by hand.
import { describe, expect, test } from "vitest";
import { groupsOf, rankedBy } from "../../src/analyses/communities/groups.ts";
import { countInSeveral, membersOf } from "../../src/analyses/communities/members.ts";
import { section } from "../../src/analyses/communities/section.ts";
import { describe as inTerminal } from "../../src/analyses/communities/terminal.ts";
import { countSentences, testSentences } from "../../src/analyses/communities/words.ts";
import { byKind } from "../../src/hypergraph/kinds.ts";
import { allHomes, TOPIC_ROLES } from "../../src/measure/communities/roles.ts";
import { range } from "../support/graphs.js";
import { fromPosts } from "../support/topics.js";

const FOUND = { ratio: 2.5, p: 1e-9, verdict: "found" };
const NOT_FOUND = { ratio: 1.04, p: 0.31, verdict: "none" };
const UNDECIDED = { ratio: null, p: null, verdict: "undecided" };

// Jazz has 10 taggings: 5 of "filed" by Ann alone, and 5 of "jazz" by four users, of which 3 are on rock.
const { graph, keys } = fromPosts([
  ...range(5, (i) => `ann j${i} filed`),
  "ann j0 jazz",
  "bob j0 jazz",
  ...["bob", "cy", "di"].map((user) => `${user} r0 jazz rock`),
  "cy r0 loud",
  "ed r1 rock loud",
]);
const homesOf = (kind, inJazz) => Int32Array.from(keys[kind], (key) => (inJazz.test(key) ? 0 : 1));
const homes = allHomes(graph, TOPIC_ROLES, {
  tag: homesOf("tag", /jazz|filed/),
  resource: homesOf("resource", /^j/),
});
const members = await membersOf(graph, TOPIC_ROLES, homes, {});
const named = byKind((kind) => (vertex) => ({ name: keys[kind][vertex] }));
const groups = await groupsOf(graph, "tag", members, [FOUND, NOT_FOUND], named, {});
const found = {
  onto: "tag",
  via: ["resource"],
  validation: { fdr: 0.05, pairs: 6, validated: 0, threshold: 0, null: "habits" },
  evidence: FOUND,
  heldOut: ["user", "resource"],
  groups,
  inSeveral: await countInSeveral(members, {}),
  vertices: [],
  edges: [],
  modularity: null,
};

describe("a topic", () => {
  test("is led by the tags and resources with most users, and by its most active users", () => {
    expect(groups[0]).toMatchObject({
      tags: [
        { name: "jazz", users: 4, also: [1] },
        { name: "filed", users: 1, also: [] },
      ],
      resources: range(5, (i) => ({ name: `j${i}`, users: i === 0 ? 2 : 1 })),
      users: Object.entries({ ann: 6, bob: 2, cy: 1, di: 1 }).map(([name, taggings]) => ({
        name,
        taggings,
      })),
      counts: { taggings: 10, user: 2, resource: 5, tag: 2 },
      share: 10 / 16,
    });
    expect(found.inSeveral).toEqual({ resource: 0, tag: 1 });
  });

  test("keeps its evidence when another kind's taggings number it", () => {
    // The jazz records have 7 taggings, and the rock records 9.
    const division = { evidence: FOUND, homes, ofTopics: [FOUND, NOT_FOUND] };
    const ranked = rankedBy(graph.columns.resource, "resource", division);
    expect([[...ranked.homes.tag], ranked.ofTopics]).toEqual([
      [1, 1, 0, 0],
      [NOT_FOUND, FOUND],
    ]);
  });

  test("is marked in the terminal and on the page if it does not hold by itself", () => {
    expect(inTerminal(found)).toContain(`Community 0
  jazz [+1], filed
  Best-known resources: j0
  Most active users: ann, bob, cy, di
  62.5% of the taggings; 2 tags, 5 resources and 2 users
  One user made 60% of its taggings.

Community 1 (not confirmed)
  rock, loud
`);
    const { summary, body } = section({ communities: found });
    expect(summary).toBe(
      "2 topics hold 100% of the taggings, but one of them alone holds 63%. Of these, 1 with 63% of the taggings is confirmed by itself. It is “jazz, filed”.",
    );
    const text = body.source.replace(/<[^>]+>/g, "");
    for (const words of [
      "jazz+1, filed",
      "2.5×",
      "Not confirmed: rock, loud",
      "1 tag belongs to several",
    ])
      expect(text).toContain(words);
  });
});

test("topics that pass only together are said to", () => {
  const unsure = range(4, () => ({ share: 0.2, evidence: UNDECIDED }));
  expect(countSentences({ ...found, groups: unsure })).toBe(
    "4 topics hold 80% of the taggings, and the largest holds 20%. They pass the test together, but none is confirmed by itself.",
  );
});

test.each([
  [FOUND, /no user and no resource.* 2\.50 times as often as by chance \(p < 0\.001\)\.$/],
  [
    NOT_FOUND,
    /1\.04 times as often as by chance \(p = 0\.31\), which is too little to show topics/,
  ],
  [{ ...NOT_FOUND, verdict: "undecided" }, /the test could have missed topics\.$/],
  [UNDECIDED, /too few pairs of tags in common for a test\.$/],
])("the test's words follow its evidence: %j", (evidence, words) => {
  expect(testSentences({ ...found, evidence })).toMatch(words);
});
