import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { groupsOf } from "../../src/analyses/communities/groups.ts";
import { strongestPart } from "../../src/analyses/communities/strongest-part.ts";
import { seededRandom } from "../../src/base/random.ts";
import { byKind } from "../../src/hypergraph/kinds.ts";
import { Company } from "../../src/measure/communities/company.ts";
import { coresOf } from "../../src/measure/communities/cores.ts";
import { divide } from "../../src/measure/communities/divide.ts";
import { homesByTaggings, NONE } from "../../src/measure/communities/homes.ts";
import { joinLinks, linkFinder, strengthsOf } from "../../src/measure/communities/links.ts";
import { placeAround } from "../../src/measure/communities/placement.ts";
import { TAG_NETWORK } from "../../src/measure/edges/settings.ts";
import { validatedPairs } from "../../src/measure/validation/validated.ts";
import { graphOf, range, someTriples } from "../support/graphs.js";
import { plantedTopics } from "../support/planted.js";
import { testedPairs, validate } from "../support/validation.js";

/** From posts, each written "user resource tag tag ...". */
const fromPosts = (posts) =>
  graphOf(
    posts.flatMap((post) => {
      const [user, resource, ...tags] = post.split(" ");
      return tags.map((tag) => [user, resource, tag]);
    }),
  );

function finished(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** For each kind, the keys in community 0, in community 1 and so on, as text. */
const membersOf = (homes, keys) =>
  byKind((kind) =>
    range(Math.max(...homes.tag) + 1, (home) =>
      keys[kind].filter((_, vertex) => homes[kind][vertex] === home).join(" "),
    ),
  );

/** Places the rest around cores that are given by the first letter of a key such as "a1". */
function placed({ graph, keys }, cores, test = "habits") {
  const given = Int32Array.from(keys.tag, (key) => cores[key.replace(/\d$/, "")] ?? NONE);
  return finished(placeAround(given, graph, TAG_NETWORK, test));
}

describe("placement, by hand", () => {
  const POSTS = [
    "ann r1 a1 a2 a3",
    "ann r2 a1 a2 a3",
    "bob r3 b1 b2 b3",
    // Two users put x beside a, and one beside b, but on three photos.
    ...range(3, (photo) => `bulk p${photo} x b1`),
    "cy r4 x a1",
    "di r5 x a2",
    "ed r6 torn a1 b1",
    // Half of the votes of "near" go to a, and "far" follows it in the next round.
    "fay r7 near a3",
    "gus r8 near far",
    // It has no company, but three of the four taggings of r1 go to a.
    "hal r1 alone",
    // Each f gives b a fifth of its vote, which is too little.
    "ivy r9 b2 f1 f2 f3 f4 f5",
    "jo r10 island",
  ];
  const site = fromPosts(POSTS);
  const homes = placed(site, { a: 5, b: 2 });

  test("tags follow their company, and resources and users more than half of their taggings", () => {
    expect(membersOf(homes, site.keys)).toEqual({
      tag: ["a1 a2 a3 x near far alone", "b1 b2 b3"],
      resource: ["r1 r2 r4 r5 r7 r8", "r3"],
      user: ["ann cy di fay gus hal", "bob"],
    });
  });

  test("under the degrees test resources vote, so the album outvotes two users", () => {
    const more = fromPosts([...POSTS, ...range(3, (i) => `bob more${i} b1 b2 b3`)]);
    const { tag } = membersOf(placed(more, { a: 5, b: 2 }, "degrees"), more.keys);
    expect(tag).toEqual(["b1 b2 b3 x", "a1 a2 a3 near far alone"]);
  });

  test("a group has its sizes, its share and its most used tags", () => {
    expect(groupsOf(site.graph, "tag", homes, (tag) => site.keys.tag[tag])).toEqual([
      {
        id: 0,
        // They have 5, 4, 3, 3, 2, 1 and 1 taggings.
        tags: ["x", "a1", "a2", "a3", "near", "far", "alone"],
        counts: { taggings: 19, user: 6, resource: 6, tag: 7 },
        share: 19 / 34,
      },
      {
        id: 1,
        tags: ["b1", "b2", "b3"],
        counts: { taggings: 8, user: 1, resource: 1, tag: 3 },
        share: 8 / 34,
      },
    ]);
  });

  /** Bob gives s two votes, and each user of `BRIDGES` gives a one. Ann's album sets the size of a. */
  const BRIDGES = ["cy r3 s1 a1", "di r4 s2 a2", "ed r5 s1 a3"];
  const tagsWith = (album, posts) => {
    const each = fromPosts([
      ...range(album, (i) => `ann p${i} a1 a2 a3`),
      "bob r2 s1 s2",
      ...posts,
    ]);
    return membersOf(placed(each, { a: 0, s: 1 }), each.keys).tag;
  };

  test("a small core joins a larger one that has more than half of its company", () => {
    expect(tagsWith(12, BRIDGES.slice(0, 2))).toEqual(["a1 a2 a3", "s1 s2"]);
    expect(tagsWith(12, BRIDGES)).toEqual(["a1 a2 a3 s1 s2"]);
  });

  test("a community stands alone only if it gets four times a larger one's votes for each tagging", () => {
    // s has 2 votes for 4 taggings. a has 2 for 17, which is under a quarter of that, or 2 for 14.
    expect(tagsWith(5, BRIDGES.slice(0, 2))).toEqual(["a1 a2 a3", "s1 s2"]);
    expect(tagsWith(4, BRIDGES.slice(0, 2))).toEqual(["a1 a2 a3 s1 s2"]);
  });

  test("a tag whose company is mostly homeless joins a community that has two of its votes", () => {
    const strangers = range(8, (i) => `u${i} q${i} hub ${"klmnopqr"[i]}`);
    const posts = ["cy r3 hub a1", "di r4 hub a2"];
    expect(tagsWith(1, [...strangers, posts[0]])[0]).toBe("a1 a2 a3");
    expect(tagsWith(1, [...strangers, ...posts])[0]).toBe("a1 a2 a3 hub k l m n o p q r");
  });
});

// A prism: the triangles 0 1 2 and 3 4 5, and the rungs 0-3, 1-4 and 2-5. Only the weights differ.
// With sides of 10 and rungs of 1, the modularity of the triangles is 60/63 − 1/2 = 0.45, and that of
// the rungs 3/63 − 1/3 = −0.29. With sides of 1 and rungs of 10, they are 6/36 − 1/2 = −0.33 and
// 30/36 − 1/3 = 0.5.
test.each([
  { side: 10, rung: 1, expected: ["0 1 2", "3 4 5"] },
  { side: 1, rung: 10, expected: ["0 3", "1 4", "2 5"] },
])("cores follow the weights: sides of $side, rungs of $rung", ({ side, rung, expected }) => {
  const count = 2;
  const links = range(3, (i) => [
    [i, (i + 1) % 3, count, side],
    [3 + i, 3 + ((i + 1) % 3), count, side],
    [i, 3 + i, count, rung],
  ]);
  const vertices = Int32Array.from(range(6));
  const cores = coresOf(Int32Array.from(links.flat(2)), vertices, 6, seededRandom(1));
  const members = (core) => vertices.filter((vertex) => cores[vertex] === core).join(" ");
  expect([...new Set(cores)].map(members)).toEqual(expected);
});

describe("the evidence that a community needs", () => {
  /** Tags 0 to 5 have one tagging each, and a further tag has the others. */
  function tagsIn(taggings, ...pairs) {
    const { graph, keys } = graphOf(range(taggings, (i) => [i, i, Math.min(i, 6)]));
    const links = Int32Array.from(pairs.flatMap((pair) => [...pair, 2, 1000]));
    const steps = divide(graph, TAG_NETWORK, "habits", links, seededRandom(1));
    return membersOf(finished(steps), keys).tag;
  }

  test("is three validated pairs in all", () => {
    expect(tagsIn(10, [0, 1], [1, 2])).toEqual([]);
    expect(tagsIn(100, [0, 1], [1, 2], [0, 2], [3, 4])).toEqual(["0 1 2"]);
  });

  test("and for a lone pair, 5% of the taggings", () => {
    expect(tagsIn(40, [0, 1], [2, 3], [4, 5])).toEqual(["0 1", "2 3", "4 5"]);
    expect(tagsIn(41, [0, 1], [2, 3], [4, 5])).toEqual([]);
  });
});

test("modularity is that of the edges given", () => {
  // Of the weight 10, 8 lie within. The two communities hold 12 and 8 of the 20 at the ends.
  const edges = [
    { source: 0, target: 1, log10P: -5 },
    { source: 2, target: 3, log10P: -3 },
    { source: 1, target: 2, log10P: -2 },
  ];
  const part = strongestPart(edges, Int32Array.of(4, 4, 1, 1), (degree) => ({ degree }));
  expect(part.modularity).toBeCloseTo(0.8 - 0.6 ** 2 - 0.4 ** 2, 12);
  expect(part.vertices.map(({ degree, community }) => `${degree} in ${community}`)).toEqual([
    "3 in 1",
    "2 in 1",
    "1 in 4",
    "0 in 4",
  ]);
  expect(part.edges[0]).toMatchObject({ source: 3, target: 2 });
});

describe("against plain counting", () => {
  const withHomes = fc.tuple(someTriples, fc.nat()).map(([triples, seed]) => {
    const { graph } = graphOf(triples);
    const random = seededRandom(seed);
    const some = () => random.below(Math.min(4, graph.counts.tag + 1)) - 1;
    const rows = range(graph.counts.taggings, (i) => byKind((kind) => graph.columns[kind][i]));
    return { graph, rows, homes: Int32Array.from(range(graph.counts.tag, some)) };
  });

  test("the majority of a vertex's taggings", () => {
    fc.assert(
      fc.property(withHomes, ({ graph, rows, homes }) => {
        const plain = range(graph.counts.user, (user) => {
          const all = rows.filter((row) => row.user === user).map(({ tag }) => homes[tag]);
          const isMajority = (home) => all.filter((each) => each === home).length > all.length / 2;
          return all.find(isMajority) ?? NONE;
        });
        expect([...homesByTaggings(graph, "user", "tag", homes)]).toEqual(plain);
      }),
    );
  });

  test.each([
    ["habits", "user"],
    ["degrees", "resource"],
  ])("the votes on a tag's company under %s, one for each %s", (name, voter) => {
    const plainLeader = (rows, homes, tag) => {
      const own = rows.filter((row) => row.tag === tag);
      const ballots = [...new Set(own.map((row) => row[voter]))]
        .map((who) => {
          const places = own.filter((row) => row[voter] === who).map((row) => row.resource);
          const beside = rows.filter((row) => row[voter] === who && places.includes(row.resource));
          // Of each post, or each resource, the 64 tags with the lowest numbers are heard.
          const heard = places.flatMap((place) => {
            const there = beside.filter((row) => row.resource === place).map((row) => row.tag);
            return [...new Set(there)].sort((a, b) => a - b).slice(0, 64);
          });
          return [...new Set(heard)].filter((other) => other !== tag);
        })
        .filter((ballot) => ballot.length > 0);
      const part = (ballot, home) => ballot.filter((t) => homes[t] === home).length / ballot.length;
      const votes = range(3, (home) => ballots.reduce((sum, each) => sum + part(each, home), 0));
      const [most, next] = votes.toSorted((a, b) => b - a);
      if (most - next < 1e-9) return { home: NONE, share: 0, isFarAhead: false };
      return {
        home: votes.indexOf(most),
        share: expect.closeTo(most / ballots.length, 8),
        isFarAhead: most + 1e-9 > 2 * Math.max(1, next),
      };
    };
    fc.assert(
      fc.property(withHomes, fc.nat(60), ({ graph, rows, homes }, room) => {
        const company = new Company(graph, TAG_NETWORK, name, room);
        for (const tag of range(graph.counts.tag)) {
          company.vote(tag, homes);
          expect(company.count()).toEqual(plainLeader(rows, homes, tag));
        }
      }),
      { numRuns: 50, endOnFailure: true },
    );
  });
});

describe("links", () => {
  const { graph } = graphOf(plantedTopics(4000));
  const validation = validate(graph, TAG_NETWORK, "degrees");
  const pairs = testedPairs(validatedPairs(graph, TAG_NETWORK, validation), graph.counts.tag);
  const linksOf = (shards, most) => {
    const find = linkFinder(graph, TAG_NETWORK, validation, most);
    return joinLinks(range(shards, (shard) => find({ shard, shards })));
  };
  const rowsOf = (links) => range(links.length / 4, (i) => [...links.subarray(4 * i, 4 * i + 3)]);

  test("are all validated pairs, in one order for any number of shards", () => {
    expect(pairs.length).toBeGreaterThan(100);
    for (const shards of [1, 3])
      expect(rowsOf(linksOf(shards))).toEqual(pairs.map((p) => [p.source, p.target, p.count]));
  });

  test("are each vertex's five strongest where there are too many", () => {
    const few = linksOf(2, 10);
    const falling = (counts) => counts.sort((a, b) => b - a);
    for (const tag of range(graph.counts.tag)) {
      const all = pairs.filter(({ source, target }) => source === tag || target === tag);
      const kept = rowsOf(few).filter(([source]) => source === tag);
      expect(falling(kept.map(([, , count]) => count))).toEqual(
        falling(all.map(({ count }) => count)).slice(0, 5),
      );
    }
    expect(strengthsOf(few, graph.counts.tag)).toEqual(strengthsOf(linksOf(1), graph.counts.tag));
  });
});
