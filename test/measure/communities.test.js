import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { strongestPart } from "../../src/analyses/communities/strongest-part.ts";
import { seededRandom } from "../../src/base/random.ts";
import { byKind } from "../../src/hypergraph/kinds.ts";
import { homesByTaggings, NONE } from "../../src/measure/communities/homes.ts";
import { memberships } from "../../src/measure/communities/memberships.ts";
import { TAG_NETWORK } from "../../src/measure/edges/settings.ts";
import { strengthsOf } from "../../src/measure/validation/strongest-network.ts";
import { validatedPairs } from "../../src/measure/validation/validated.ts";
import { graphOf, range, someTriples } from "../support/graphs.js";
import { plantedTopics } from "../support/planted.js";
import { testedPairs, validate } from "../support/validation.js";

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
});

test("a further topic needs 3 of a vertex's taggings, a fifth of them, and more than its share of all", () => {
  // For each resource, its taggings in the topics 0 to 3. Topic 3 has 104 of all 144.
  const spreads = [
    [5, 3, 4, 0],
    [2, 2, 0, 0],
    [17, 3, 0, 0],
    [4, 0, 0, 4],
    [0, 0, 0, 100],
  ];
  const { graph } = graphOf(
    spreads.flatMap((spread, resource) =>
      spread.flatMap((count, tag) => range(count, (user) => [user, resource, tag])),
    ),
  );
  const homes = { tag: Int32Array.of(0, 1, 2, 3), resource: Int32Array.of(0, 0, 0, 0, NONE) };
  expect(range(5, memberships(graph, homes, "resource", "tag"))).toEqual([
    { share: 5 / 12, also: [2, 1] },
    { share: 0.5, also: [] },
    { share: 0.85, also: [] },
    { share: 0.5, also: [] },
    { share: null, also: [3] },
  ]);
});

test("a tag's strength is the highest count among its validated pairs, in any shard", () => {
  const { graph } = graphOf(plantedTopics(4000));
  const validation = validate(graph, TAG_NETWORK, "degrees");
  const pairs = testedPairs(validatedPairs(graph, TAG_NETWORK, validation), graph.counts.tag);
  const parts = range(3, (shard) =>
    strengthsOf(graph, TAG_NETWORK, validation, { shard, shards: 3 }),
  );
  expect(pairs.length).toBeGreaterThan(100);
  for (const tag of range(graph.counts.tag)) {
    const own = pairs.filter(({ source, target }) => source === tag || target === tag);
    expect(Math.max(...parts.map((part) => part[tag]))).toBe(
      Math.max(0, ...own.map(({ count }) => count)),
    );
  }
});
