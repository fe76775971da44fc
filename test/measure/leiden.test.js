// The division into topics, against plain counting and by hand.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seededRandom, shuffle } from "../../src/base/random.ts";
import { inOrderOfUse } from "../../src/hypergraph/keyed.ts";
import { findTopics } from "../../src/judge/topics.ts";
import { withCrumbsJoined } from "../../src/measure/communities/crumbs.ts";
import { divide } from "../../src/measure/communities/divide.ts";
import { NONE } from "../../src/measure/communities/homes.ts";
import { leiden } from "../../src/measure/communities/leiden.ts";
import { twoModeNetwork } from "../../src/measure/communities/network.ts";
import { placeResources } from "../../src/measure/communities/resource-votes.ts";
import { graphOf, range, someTriples } from "../support/graphs.js";
import { fromPosts } from "../support/topics.js";

const RUNS = { numRuns: 60 };

/** One `[tag, resource, weight]` for each tagging, with the resources numbered after the tags. */
function plainEdges({ columns: { user, resource, tag }, counts }) {
  return range(counts.taggings, (i) => {
    const uses = range(counts.taggings).filter((j) => user[j] === user[i] && tag[j] === tag[i]);
    return [tag[i], counts.tag + resource[i], 1 / Math.sqrt(uses.length)];
  });
}

function plainModularity(edges, groups) {
  const total = edges.reduce((sum, [, , weight]) => sum + weight, 0);
  const [ofTags, ofResources] = [[], []];
  let inside = 0;
  for (const [tag, resource, weight] of edges) {
    ofTags[groups[tag]] = (ofTags[groups[tag]] ?? 0) + weight / total;
    ofResources[groups[resource]] = (ofResources[groups[resource]] ?? 0) + weight / total;
    if (groups[tag] === groups[resource]) inside += weight / total;
  }
  return ofTags.reduce((left, share, group) => left - share * (ofResources[group] ?? 0), inside);
}

/** The plain method: moves one node at a time to a neighbour's group, while that raises the modularity. */
function plainClimb(edges, start) {
  const groups = [...start];
  for (let best = plainModularity(edges, groups), before = -1; best > before; ) {
    before = best;
    for (const [node, other] of edges.flatMap(([a, b]) => [
      [a, b],
      [b, a],
    ])) {
      const own = groups[node];
      groups[node] = groups[other];
      const now = plainModularity(edges, groups);
      if (now > best + 1e-9) best = now;
      else groups[node] = own;
    }
  }
  return groups;
}

function expectConnected(edges, groups) {
  for (const group of new Set(groups.filter((each) => each !== NONE))) {
    const reached = new Set([groups.indexOf(group)]);
    const inside = edges.filter(([a, b]) => groups[a] === group && groups[b] === group);
    for (const node of reached)
      for (const [a, b] of inside) if (a === node || b === node) reached.add(a).add(b);
    expect(reached.size).toBe(groups.filter((each) => each === group).length);
  }
}

describe("against plain counting", () => {
  test("the network has the taggings' weights, at both ends", () => {
    fc.assert(
      fc.property(someTriples, (triples) => {
        const { graph } = graphOf(triples);
        const { starts, targets, weights } = twoModeNetwork(graph);
        const left = Float64Array.from(weights);
        for (const [a, b, weight] of plainEdges(graph)) {
          left[targets.indexOf(b, starts[a])] -= weight;
          left[targets.indexOf(a, starts[b])] -= weight;
        }
        expect(Math.max(...left.map(Math.abs))).toBeLessThan(0.005);
      }),
      RUNS,
    );
  });

  test("Leiden's groups are connected, and it ends where no single move gains", () => {
    const leads = [];
    fc.assert(
      fc.property(someTriples, fc.nat(), (triples, seed) => {
        const { graph } = graphOf(triples.slice(0, 80));
        const [network, edges] = [twoModeNetwork(graph), plainEdges(graph)];
        const random = seededRandom(seed);
        let groups = Int32Array.from(range(network.size, () => random.below(2)));
        for (let pass = 0; pass < 8; pass++) {
          const before = plainModularity(edges, groups);
          groups = leiden(network, 1, random, groups);
          expect(plainModularity(edges, groups)).toBeGreaterThan(before - 1e-4);
          expectConnected(edges, groups);
        }
        const reached = plainModularity(edges, groups);
        expect(plainModularity(edges, plainClimb(edges, groups))).toBeLessThan(reached + 1e-4);
        leads.push(reached - plainModularity(edges, plainClimb(edges, range(network.size))));
      }),
      RUNS,
    );
    expect(Math.min(...leads)).toBeGreaterThan(-0.03);
    expect(leads.reduce((sum, lead) => sum + lead)).toBeGreaterThan(0);
  });

  test("each topic is connected, and has two tags and two resources", () => {
    fc.assert(
      fc.property(someTriples, fc.nat(), (triples, seed) => {
        const { graph } = graphOf(triples);
        const { tag, resource } = divide(graph, 3, seed);
        expectConnected(plainEdges(graph), [...tag, ...resource]);
        for (const topic of range(Math.max(...tag, ...resource) + 1))
          for (const homes of [tag, resource])
            expect(homes.filter((home) => home === topic).length).toBeGreaterThan(1);
      }),
      RUNS,
    );
  });

  test("neither the topics nor their test depend on the order of rows", () => {
    const resultOf = (triples, seed) => {
      const { graph } = inOrderOfUse(graphOf(triples));
      return [divide(graph, 2, seed), findTopics(graph, { runs: 2, splits: 1, seed })];
    };
    fc.assert(
      fc.property(someTriples, fc.nat(), (triples, seed) => {
        const order = Int32Array.from(range(triples.length));
        shuffle(order, seededRandom(seed));
        const reordered = Array.from(order, (row) => triples[row]);
        expect(resultOf(reordered, seed)).toEqual(resultOf(triples, seed));
      }),
      RUNS,
    );
  });
});

describe("by hand", () => {
  /** Each of the topic's resources gets both of its tags from each of five users of its own. */
  const topic = (name, resources) =>
    range(5 * resources, (i) => `${name}-fan${i} ${name}${i % resources} ${name}-1 ${name}-2`);

  // The filer's 9 taggings weigh 9/√9 = 3, and those of five users 5. Unweighted, 9 would beat 5.
  test("one person's filing weighs less than a few people's agreement", () => {
    const { graph, keys } = fromPosts([
      ...topic("a", 9),
      ...topic("b", 9),
      ...range(9, (i) => `filer a${i} torn`),
      ...range(5, (i) => `u${i} b${i} torn`),
    ]);
    const homeOf = (tag) => divide(graph, 4, 1).tag[keys.tag.indexOf(tag)];
    expect(homeOf("torn")).toBe(homeOf("b-1"));
    expect(homeOf("torn")).not.toBe(homeOf("a-1"));
  });

  // a-1 has 6 users, and 5 of its 6 taggings in its group: log₂ 6.1 × 5/6 = 2.2. A remark has log₂ 1.1 = 0.14.
  test("a resource follows a tag that many use, rather than one person's remarks", () => {
    const { graph } = fromPosts([...topic("a", 1), "ann torn a-1", "bob torn x y z"]);
    // The tags a-1, a-2, x, y and z, and the resources a0 and torn.
    const groups = Int32Array.of(0, 0, 1, 1, 1, 0, 1);
    placeResources(graph, groups);
    expect([...groups]).toEqual([0, 0, 1, 1, 1, 0, 0]);
  });

  test("a crumb joins the topic that it has most weight with, and an island none", () => {
    const posts = [...topic("a", 2), ...topic("b", 2), "u c0 c a-1 b-1 b-2", "v d0 c d", "w e0 e"];
    const { graph, keys } = fromPosts(posts);
    const names = [...keys.tag, ...keys.resource];
    const groups = Int32Array.from(names, (name) => "abcde".indexOf(name[0]));
    const homes = withCrumbsJoined(graph, twoModeNetwork(graph), groups);
    const within = (home) => names.filter((_, node) => homes[node] === home).join(" ");
    expect([...new Set(homes)].map(within)).toEqual([
      "a-1 a-2 a0 a1",
      "b-1 b-2 c d b0 b1 c0 d0",
      "e e0",
    ]);
    expect(homes.at(-1)).toBe(NONE);
  });
});
