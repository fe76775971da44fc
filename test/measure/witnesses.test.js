import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.ts";
import { KINDS, PROJECTIONS } from "../../src/hypergraph/kinds.ts";
import { chooseNull } from "../../src/measure/validation/edge-nulls.ts";
import { logPoissonTail } from "../../src/measure/validation/poisson-tail.ts";
import { EdgeTester } from "../../src/measure/validation/validated.ts";
import { WitnessAndSharingTest } from "../../src/measure/validation/witness-and-sharing-test.ts";
import { WitnessTest } from "../../src/measure/validation/witness-test.ts";
import { withAlbums } from "../../src/nulls/synthetic/albums.ts";
import { graphOf, heavyTailedGraph, range, someTriples, withEdgeCases } from "../support/graphs.js";
import { testedPairs, validate } from "../support/validation.js";

const TAGS = { onto: "tag", via: ["resource"] };
const RESOURCES = { onto: "resource", via: ["tag"] };
const BOTH = [TAGS, RESOURCES];

const triplesOf = ({ columns, counts }) =>
  range(counts.taggings, (i) => KINDS.map((kind) => columns[kind][i]));

/** Each user's use of one vertex, with the connectors that it was used with. */
function plainSlots({ columns, counts }, { onto, via: [via] }) {
  const slots = new Map();
  for (const i of range(counts.taggings)) {
    const [user, vertex] = [columns.user[i], columns[onto][i]];
    const key = `${user} ${vertex}`;
    if (!slots.has(key)) slots.set(key, { user, vertex, connectors: [] });
    slots.get(key).connectors.push(columns[via][i]);
  }
  return [...slots.values()].map((slot) => ({ ...slot, weight: slot.connectors.length }));
}

/** The ordered pairs of slots that meet in a post. */
const plainMeetings = (slots) =>
  slots.flatMap((a) =>
    slots
      .filter(
        (b) => a !== b && a.user === b.user && a.connectors.some((c) => b.connectors.includes(c)),
      )
      .map((b) => [a, b]),
  );

/** A draw of the `habits` null, in place: slots of equal weight swap their vertices. */
function swapSlots(slots, random, rounds) {
  const held = new Set(slots.map(({ user, vertex }) => `${user} ${vertex}`));
  const byWeight = [];
  for (const slot of slots) byWeight[slot.weight] = [...(byWeight[slot.weight] ?? []), slot];
  for (let left = rounds * slots.length; left > 0; left--) {
    const a = slots[random.below(slots.length)];
    const b = byWeight[a.weight][random.below(byWeight[a.weight].length)];
    if (held.has(`${a.user} ${b.vertex}`) || held.has(`${b.user} ${a.vertex}`)) continue;
    for (const { user, vertex } of [a, b]) held.delete(`${user} ${vertex}`);
    [a.vertex, b.vertex] = [b.vertex, a.vertex];
    for (const { user, vertex } of [a, b]) held.add(`${user} ${vertex}`);
  }
}

const albums = (topics, taggings = 3000, sizes = [1500, 6000, 300]) =>
  withAlbums(
    heavyTailedGraph(taggings, sizes, 20),
    { resources: 3, tags: 2.5, topics },
    seededRandom(3),
  ).graph;

test("the Poisson tail is the sum of its terms, also where that is too small for a number", () => {
  expect(Math.exp(logPoissonTail(1, 2))).toBeCloseTo(1 - 2 / Math.E, 14);
  const mean = fc.double({ min: -14, max: 6, noNaN: true }).map(Math.exp);
  fc.assert(
    fc.property(mean, fc.integer({ min: 1, max: 600 }), (mu, above) => {
      const least = Math.floor(mu) + above;
      const logTerms = [-mu];
      for (let k = 1; k < least + 2000; k++) logTerms.push(logTerms[k - 1] + Math.log(mu / k));
      const first = logTerms[least];
      const sum = logTerms.slice(least).reduce((total, term) => total + Math.exp(term - first), 0);
      expect(logPoissonTail(mu, least)).toBeCloseTo(first + Math.log(sum), 8);
    }),
  );
});

test("a worked example: an album is one witness, and so is a user", () => {
  const { graph } = graphOf([
    ...range(6, (i) => ["ann", `photo${i >> 1}`, i % 2 ? "sand" : "sea"]),
    ...["sea", "sand"].map((tag) => ["bob", "photo0", tag]),
    ...["sea", "ice"].map((tag) => ["cy", "photo9", tag]),
    ["di", "photo9", "sand"],
  ]);
  // Weight 3: two slots, which meet, so 2 × 1/2 × 1/2. Weight 1: five slots, of which sea and sand
  // have two each, and two pairs meet, so 4 × 2/5 × 2/5.
  const mean = 0.5 + 0.64;
  const witnesses = new WitnessTest(graph, TAGS);
  expect(witnesses.expected(0, 1)).toBeCloseTo(mean, 12);
  expect(testedPairs(witnesses)).toEqual([
    {
      source: 0,
      target: 1,
      count: 2,
      logP: expect.closeTo(Math.log(1 - Math.exp(-mean) * (1 + mean)), 12),
    },
  ]);
});

/** With a bulk tagger, whom the search leaves out and asks about afterwards. */
const withBulk = fc
  .tuple(someTriples, fc.integer({ min: 0, max: 60 }), fc.boolean())
  .map(([rows, size, flip]) => {
    const bulk = range(3 * size, (i) =>
      flip ? [0, i % 3, Math.floor(i / 3) + (i % 3)] : [0, Math.floor(i / 3) + (i % 3), i % 3],
    );
    return [...new Map([...rows, ...bulk].map((row) => [String(row), row])).values()];
  });

describe.each(BOTH)("for $onto", (spec) => {
  test("witnesses and their means are those of the plain definition", () => {
    let pairs = 0;
    fc.assert(
      fc.property(withBulk, (rows) => {
        const { graph } = graphOf(rows);
        const slots = plainSlots(graph, spec);
        const meetings = plainMeetings(slots);
        const users = new Map();
        for (const [a, b] of meetings.filter(([a, b]) => a.vertex < b.vertex)) {
          const key = `${a.vertex} ${b.vertex}`;
          users.set(key, (users.get(key) ?? 0) + 1);
        }
        const witnesses = new WitnessTest(graph, spec);
        const found = testedPairs(witnesses);
        expect(
          new Map(found.map(({ source, target, count }) => [`${source} ${target}`, count])),
        ).toEqual(new Map([...users].filter(([, count]) => count > 1)));
        expect(found.length).toBeLessThanOrEqual(witnesses.size().steps / 2);
        expect(chooseNull(graph, spec).null === "habits").toBe(
          meetings.length > 0 && graph.counts.user > 1,
        );

        const sharesOf = (vertex) => {
          const shares = [];
          for (const { weight } of slots.filter((slot) => slot.vertex === vertex))
            shares[weight] =
              (shares[weight] ?? 0) + 1 / slots.filter((slot) => slot.weight === weight).length;
          return ({ weight }) => shares[weight] ?? 0;
        };
        for (const { source, target } of found.slice(0, 10)) {
          const [ofSource, ofTarget] = [source, target].map(sharesOf);
          const mean = meetings.reduce((sum, [a, b]) => sum + ofSource(a) * ofTarget(b), 0);
          expect(witnesses.expected(source, target) / mean).toBeCloseTo(1, 9);
        }
        pairs += found.length;
      }),
      withEdgeCases,
    );
    expect(pairs).toBeGreaterThan(500);
  });

  test("a p-value is the same to the bit from either end, and in any order of rows", () => {
    const rows = triplesOf(heavyTailedGraph(3000, [40, 60, 60], 3));
    const seen = [rows, rows.toReversed()].map((each) => {
      const { graph, keys } = graphOf(each);
      const witnesses = new WitnessTest(graph, spec);
      const logPs = new Map();
      for (const [source, key] of keys[spec.onto].entries())
        witnesses.visit(source, 0, (target, _, logP) =>
          logPs.set(`${key} ${keys[spec.onto][target]}`, logP),
        );
      return logPs;
    });
    expect([...seen[0].values()].filter((logP) => logP < 0).length).toBeGreaterThan(200);
    expect(seen[1]).toEqual(seen[0]);
    for (const [pair, logP] of seen[0])
      expect(seen[0].get(pair.split(" ").reverse().join(" "))).toBe(logP);
  });

  test.each([
    ["nearly Poisson", [100, 200, 200], 1e6],
    ["heavy-tailed", [400, 900, 600], 4],
    ["with large hubs", [400, 700, 600], 0.4],
    ["with three users", [3, 900, 900], 20],
  ])("random data gives no pair, and valid p-values: %s", (_, sizes, offset) => {
    const graph = heavyTailedGraph(8000, sizes, offset);
    const { validated, pairs } = validate(graph, spec, "habits");
    expect(validated).toBe(0);
    const found = testedPairs(new WitnessTest(graph, spec));
    expect(found.length).toBeGreaterThan(20);
    for (const level of [0.01, 0.001])
      expect(found.filter(({ logP }) => logP <= Math.log(level)).length / pairs).toBeLessThan(
        level,
      );
  });
});

test("the mean is that of draws of the null, for common and for rare tags", () => {
  const graph = albums(10, 800, [500, 2000, 120]);
  const slots = plainSlots(graph, TAGS);
  const meetings = plainMeetings(slots);
  const usersOf = (tag) => slots.filter(({ vertex }) => vertex === tag).length;
  const ranked = range(graph.counts.tag).sort((a, b) => usersOf(b) - usersOf(a));
  const [common, rare] = [ranked.slice(0, 10), ranked.slice(40)];
  const blocks = [
    [common, common],
    [common, rare],
    [rare, rare],
  ];
  const drawn = [0, 0, 0];
  const [random, draws] = [seededRandom(8), 40];
  for (const draw of range(draws)) {
    swapSlots(slots, random, draw === 0 ? 20 : 3);
    for (const [i, [left, right]] of blocks.entries())
      drawn[i] +=
        meetings.filter(([a, b]) => left.includes(a.vertex) && right.includes(b.vertex)).length /
        draws;
  }
  const witnesses = new WitnessTest(graph, TAGS);
  for (const [i, [left, right]] of blocks.entries()) {
    const means = left.flatMap((a) => right.map((b) => (a === b ? 0 : witnesses.expected(a, b))));
    const ratio = means.reduce((sum, mean) => sum + mean) / drawn[i];
    // The formula lets a user hold a tag twice, which the null does not.
    expect(Math.abs(ratio - 1)).toBeLessThan(0.06);
  }
});

test("albums validate hundreds of pairs by shared resources, and none by witnesses", () => {
  const graph = albums(1);
  expect(validate(graph, TAGS, "degrees").validated).toBeGreaterThan(500);
  for (const spec of BOTH) expect(validate(graph, spec, "habits").validated).toBe(0);
});

test("planted topics are validated, and a draw of the null from them is not", () => {
  const graph = albums(10);
  const { validated, threshold } = validate(graph, TAGS, "habits", 0.05, 3);
  const passed = testedPairs(new WitnessAndSharingTest(graph, TAGS)).filter(
    ({ logP }) => logP <= Math.log(threshold),
  );
  expect(passed).toHaveLength(validated);
  expect(validated).toBeGreaterThan(100);
  const within = passed.filter(({ source, target }) => source % 10 === target % 10);
  expect(within.length).toBeGreaterThanOrEqual(0.95 * validated);

  const slots = plainSlots(graph, TAGS);
  swapSlots(slots, seededRandom(9), 20);
  const rows = slots.flatMap(({ user, vertex, connectors }) =>
    connectors.map((resource) => [user, resource, vertex]),
  );
  expect(validate(graphOf(rows).graph, TAGS, "habits").validated).toBe(0);
});

test("one user's album of 100,000 resources takes a few steps each, though others tag them too", () => {
  const rows = range(100_000).flatMap((i) => [
    ["bulk", i, "holiday"],
    ["bulk", i, `day${i % 3}`],
    [`user${i >> 1}`, i, "nice"],
  ]);
  const { graph } = graphOf(rows);
  const { steps, setup } = new WitnessTest(graph, RESOURCES).size();
  expect(steps + setup).toBeLessThan(10 * rows.length);
  const tester = new EdgeTester(graph, { ...RESOURCES, null: "habits", fdr: 0.05 });
  expect(tester.plan.shards).toBe(1);
  expect(testedPairs(new WitnessTest(graph, RESOURCES)).map(({ count }) => count)).toEqual(
    range(50_000, () => 2),
  );
});

test("habits is chosen where users can be witnesses, and refused elsewhere", () => {
  const post = (user) => [
    [user, 0, 0],
    [user, 0, 1],
    [user, 1, 1],
  ];
  const { graph } = graphOf([...post("a"), ...post("b")]);
  const withHabits = PROJECTIONS.filter((spec) => chooseNull(graph, spec).null === "habits");
  expect(withHabits).toEqual([RESOURCES, TAGS]);
  expect(chooseNull(graph, TAGS, "degrees")).toEqual({ null: "degrees" });
  expect(() => chooseNull(graph, { onto: "tag", via: ["user"] }, "habits")).toThrow(
    /For tags via user, leave --null out/,
  );
  expect(chooseNull(graphOf(post("a")).graph, TAGS)).toEqual({
    null: "degrees",
    fallback: "oneUser",
  });
  const apart = graphOf([
    ["a", 0, 0],
    ["b", 0, 1],
  ]).graph;
  expect(chooseNull(apart, TAGS)).toEqual({ null: "degrees", fallback: "noWitness" });
});
