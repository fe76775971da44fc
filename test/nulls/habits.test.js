import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { plantedGroups } from "../../scripts/calibration/planted-groups.mjs";
import { seededRandom } from "../../src/base/random.ts";
import { byKind, KINDS } from "../../src/hypergraph/kinds.ts";
import { nullModel } from "../../src/nulls/all.ts";
import { dealBySwaps, dealItems } from "../../src/nulls/dealing/deal.ts";
import { holdingsOf } from "../../src/nulls/dealing/holdings.ts";
import { inPools } from "../../src/nulls/dealing/pools.ts";
import { slotsOf } from "../../src/nulls/dealing/slots.ts";
import { shuffledTopics } from "../../src/nulls/topics.ts";
import { graphOf, heavyTailedGraph, range, someTriples, withEdgeCases } from "../support/graphs.js";
import { inAnotherOrder, meanAndDeviation } from "../support/samples.js";

const rowsOf = ({ columns, counts }, kinds = KINDS) =>
  range(counts.taggings, (row) => kinds.map((kind) => columns[kind][row]).join());

/** For each row, the first row that has the same vertices of these kinds. */
function shapeOf(graph, kinds) {
  const rows = rowsOf(graph, kinds);
  const first = new Map(rows.map((key, row) => [key, row]).reverse());
  return rows.map((key) => first.get(key));
}

/** Each item with the weight of each of its slots, which gives its degree and its number of owners. */
function weightsOf(graph, owner, item) {
  const weights = new Map();
  for (const key of rowsOf(graph, [owner, item])) weights.set(key, (weights.get(key) ?? 0) + 1);
  return [...weights].map(([key, weight]) => `${key.split(",")[1]}:${weight}`).sort();
}

describe.each([
  ["habits", nullModel("habits").draw, "user", ["resource", "tag"]],
  ["agreement", nullModel("agreement").draw, "resource", ["tag"]],
])("a draw of %s", (_, draw, owner, items) => {
  function expectAllKept(graph) {
    const before = rowsOf(graph);
    const drawn = draw(graph, seededRandom(1)).graph;
    expect(rowsOf(graph)).toEqual(before);
    expect(drawn.counts).toEqual(graph.counts);
    const fixed = KINDS.filter((kind) => !items.includes(kind));
    expect(rowsOf(drawn, fixed)).toEqual(rowsOf(graph, fixed));
    expect(shapeOf(drawn, KINDS)).toEqual(shapeOf(graph, KINDS));
    for (const item of items) {
      expect(shapeOf(drawn, [owner, item])).toEqual(shapeOf(graph, [owner, item]));
      expect(weightsOf(drawn, owner, item)).toEqual(weightsOf(graph, owner, item));
    }
    expect(rowsOf(draw(inAnotherOrder(graph), seededRandom(1)).graph).sort()).toEqual(
      rowsOf(drawn).sort(),
    );
  }

  test("keeps each owner's shape and each item's weights, and ignores the order of rows", () => {
    fc.assert(
      fc.property(someTriples, (triples) => expectAllKept(graphOf(triples).graph)),
      { ...withEdgeCases, numRuns: 50, seed: 1 },
    );
  });

  test("does so on a large, sparse hypergraph with hubs", () => {
    expectAllKept(heavyTailedGraph(20_000, [1e6, 1e6, 1e6], 2));
  });
});

describe.each(["habits", "topics"])("beyond the shape, a draw of %s", (name) => {
  const bandOf = (column, vertex) =>
    Math.floor(Math.log2(column.filter((v) => v === vertex).length));
  const topicsOf = ({ counts }) =>
    byKind((kind) => Int32Array.from(range(counts[kind]), (vertex) => (vertex % 3) - 1));

  /** What it must keep of each tagging's item, and of each item's users. */
  function keptOf(graph, item, topics) {
    const { user, [item]: items } = graph.columns;
    const usersOf = (vertex) => new Set(user.filter((_, row) => items[row] === vertex));
    return {
      own: Array.from(items, (vertex) => (usersOf(vertex).size === 1 ? vertex : null)),
      topics: name === "topics" && Array.from(items, (vertex) => topics[item][vertex]),
      bands: range(graph.counts[item], (vertex) =>
        [...usersOf(vertex)].map((each) => bandOf(user, each)).sort(),
      ),
    };
  }

  function expectKept(graph) {
    const topics = topicsOf(graph);
    const drawn = nullModel(name).draw(graph, seededRandom(1), topics);
    for (const item of ["resource", "tag"]) {
      expect(keptOf(drawn.graph, item, topics)).toEqual(keptOf(graph, item, topics));
      expect(shapeOf(drawn.graph, ["user", item])).toEqual(shapeOf(graph, ["user", item]));
    }
    const reordered = nullModel(name).draw(inAnotherOrder(graph), seededRandom(1), topics);
    expect(rowsOf(reordered.graph).sort()).toEqual(rowsOf(drawn.graph).sort());
    return drawn.moved;
  }

  test("keeps private items, the activity of each item's users, and any topics", () => {
    fc.assert(
      fc.property(someTriples, (triples) => void expectKept(graphOf(triples).graph)),
      { ...withEdgeCases, numRuns: 40 },
    );
    const moved = expectKept(heavyTailedGraph(800, [60, 200, 150], 5));
    expect(Math.min(moved.resource, moved.tag)).toBeGreaterThan(0.5);
  });
});

test("shuffled topics keep their sizes among vertices with about as many users", () => {
  const graph = heavyTailedGraph(2000, [100, 300, 200], 5);
  const homes = byKind((kind) =>
    Int32Array.from(range(graph.counts[kind]), (vertex) => vertex % 4),
  );
  const shuffled = shuffledTopics(graph, homes, seededRandom(1));
  for (const kind of ["resource", "tag"]) {
    const { user, [kind]: items } = graph.columns;
    const users = (vertex) => new Set(user.filter((_, row) => items[row] === vertex)).size;
    const byBand = (topics) =>
      Array.from(
        topics,
        (topic, vertex) => `${Math.floor(Math.log2(users(vertex)))} ${topic}`,
      ).sort();
    expect(byBand(shuffled[kind])).toEqual(byBand(homes[kind]));
    const same = shuffled[kind].filter((topic, vertex) => topic === homes[kind][vertex]).length;
    expect(same / graph.counts[kind]).toBeLessThan(0.4);
  }
});

test.each([
  ["bits", 12],
  ["hash tables", 2 ** 30],
])("holdings in %s allow the trades that plain sets allow", (_, itemCount) => {
  const random = seededRandom(2);
  const owners = Int32Array.from([0, 1, 1, 2, 2, 2, 3, 3, 3, 3, 3, 3]);
  const items = Int32Array.from([0, 0, 1, 2, 3, 4, 0, 5, 6, 7, 8, 11], (item) =>
    itemCount === 12 ? item : (item + 1) ** 7,
  );
  const holdings = holdingsOf({ owners, items, ownerCount: 4, itemCount });
  const holds = (slot, item) =>
    items.some((held, i) => held === item && owners[i] === owners[slot]);
  for (let step = 0; step < 5000; step++) {
    const [a, b] = [random.below(12), random.below(12)];
    const isAllowed = !holds(a, items[b]) && !holds(b, items[a]);
    expect(holdings.trade(owners[a], items[a], owners[b], items[b])).toBe(isAllowed);
    if (isAllowed) [items[a], items[b]] = [items[b], items[a]];
  }
});

test("slots are the distinct pairs, by weight, owner and item", () => {
  const crowded = fc.array(fc.tuple(fc.nat(2), fc.nat(3), fc.nat(60)), { minLength: 150 });
  fc.assert(
    fc.property(fc.oneof(someTriples, crowded), (triples) => {
      const { graph } = graphOf(triples);
      const rows = rowsOf(graph, ["user", "tag"]);
      const plain = [...new Set(rows)]
        .map((pair) => [rows.filter((row) => row === pair).length, ...pair.split(",").map(Number)])
        .sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
      const { owners, items, weightStarts, slotOfRow } = slotsOf(graph, "user", "tag");
      const weightOf = (slot) => weightStarts.findLastIndex((start) => start <= slot);
      expect(range(owners.length, (i) => [weightOf(i), owners[i], items[i]])).toEqual(plain);
      expect(Array.from(slotOfRow, (slot) => `${owners[slot]},${items[slot]}`)).toEqual(rows);
    }),
    { numRuns: 40, seed: 1 },
  );
});

describe("against all the deals that there are", () => {
  /** From a list for each user of the tag of each tagging. */
  const slotsFor = (users) =>
    slotsOf(
      graphOf(users.flatMap((tags, user) => [...tags].map((tag, i) => [user, i, tag]))).graph,
      "user",
      "tag",
    );

  function allDeals({ owners, items, weightStarts }) {
    const weightOf = (slot) => weightStarts.findLastIndex((start) => start <= slot);
    const deals = new Set();
    const extend = (sources) => {
      const slot = sources.length;
      if (slot === items.length) deals.add(sources.map((source) => items[source]).join());
      for (let source = 0; slot < items.length && source < items.length; source++) {
        if (sources.includes(source) || weightOf(source) !== weightOf(slot)) continue;
        if (sources.some((s, i) => items[s] === items[source] && owners[i] === owners[slot]))
          continue;
        extend([...sources, source]);
      }
    };
    extend([]);
    return [...deals];
  }

  function expectUniform(slots, count, deal) {
    const seen = new Map(allDeals(slots).map((key) => [key, 0]));
    expect(seen.size).toBe(count);
    const each = 60;
    for (let i = 0; i < each * count; i++) {
      const key = deal().join();
      seen.set(key, seen.get(key) + 1);
    }
    expect(seen.size).toBe(count);
    const chiSquare = [...seen.values()].reduce((sum, n) => sum + (n - each) ** 2 / each, 0);
    expect(chiSquare).toBeLessThan(count - 1 + 4 * Math.sqrt(2 * (count - 1)));
  }

  const CONNECTED = [
    ["two slots, where an even number of swaps would change nothing", ["a", "b"], 2],
    ["one user", ["abc"], 6],
    ["three users who each lack one tag", ["ab", "bc", "ca"], 48],
    // Of the 3! × 3! deals, 8 give the first user a tag twice, 8 the second, and 2 of those both.
    ["two weights that block each other", ["aab", "bbc", "a", "dd"], 22],
  ];

  test.each([
    ...CONNECTED,
    ["two users who must exchange both tags at once", ["abb", "aab"], 2],
    ["a Latin square, where no swap is possible", ["abbccc", "bccaaa", "caabbb"], 12],
  ])("dealing is uniform for %s", (_, users, count) => {
    const [slots, random] = [slotsFor(users), seededRandom(3)];
    expectUniform(slots, count, () => dealItems(inPools(slots), random));
  });

  test.each(CONNECTED)("swapping alone is uniform for %s", (_, users, count) => {
    const [slots, random] = [slotsFor(users), seededRandom(4)];
    expectUniform(slots, count, () => dealBySwaps(inPools(slots), random, 0.005));
  });
});

test.each([
  ["dense", { sizes: [30, 40, 30], taggings: 1500 }],
  ["heavy-tailed", { degrees: "zipf", taggings: 5000 }],
])("ten times the effort leaves as much of %s planted groups", (_, options) => {
  const { graph, keys } = graphOf(plantedGroups({ groups: 2, inside: 0.95, ...options }));
  const slots = slotsOf(graph, "user", "tag");
  const random = seededRandom(5);
  const inside = (items) =>
    items.filter((tag, slot) => keys.tag[tag] % 2 === keys.user[slots.owners[slot]] % 2).length;
  const [usual, tenfold] = [1, 10].map((effort) =>
    meanAndDeviation(range(12, () => inside(dealBySwaps(inPools(slots), random, effort)))),
  );
  expect(inside(slots.items) - tenfold.mean).toBeGreaterThan(8 * tenfold.deviation);
  expect(Math.abs(usual.mean - tenfold.mean)).toBeLessThan(1.5 * tenfold.deviation);
});

describe("the share that moved", () => {
  test("is that of the taggings whose resource or tag differs", () => {
    const graph = heavyTailedGraph(3000, [100, 40, 60], 30);
    const { graph: drawn, moved } = nullModel("habits").draw(graph, seededRandom(6));
    const differing = byKind(
      (kind) =>
        drawn.columns[kind].filter((v, row) => v !== graph.columns[kind][row]).length / 3000,
    );
    expect(moved).toEqual({ resource: differing.resource, tag: differing.tag });
    expect(moved.tag).toBeGreaterThan(0.8);
  });

  const oneUser = range(60, (i) => [0, i % 20, i % 15]);

  test("is 0 with one user, whose taggings stay as they are", () => {
    const { graph } = graphOf(oneUser);
    expect(nullModel("habits").draw(graph, seededRandom(7))).toEqual({
      graph,
      moved: { resource: 0, tag: 0 },
    });
  });

  test("is 0 where a resource's own tags only change places", () => {
    // The second resource's slot has the weight 2, and the first resource's have 4.
    const triples = [...oneUser.map(([, user, tag]) => [user, 0, tag]), [0, 1, 15], [1, 1, 15]];
    const { graph } = graphOf(triples);
    const { graph: drawn, moved } = nullModel("agreement").draw(graph, seededRandom(7));
    expect(rowsOf(drawn)).not.toEqual(rowsOf(graph));
    expect(moved).toEqual({ resource: 0, tag: 0 });
  });
});
