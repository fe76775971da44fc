import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { plantedGroups } from "../../scripts/calibration/planted-groups.mjs";
import { seededRandom } from "../../src/base/random.ts";
import { degreeHistograms, degreesOf } from "../../src/hypergraph/degrees.ts";
import { KIND_SETS, KINDS } from "../../src/hypergraph/kinds.ts";
import { closureSteps, measureClosure } from "../../src/measure/structure/closure.ts";
import { expectedLoops } from "../../src/measure/structure/expected-loops.ts";
import { linksBetween, rankByDegree } from "../../src/measure/structure/links.ts";
import { meanDistance } from "../../src/measure/structure/mean-distance.ts";
import { measureStructure, STRUCTURE_MEASURES } from "../../src/measure/structure/structure.ts";
import { nullModel } from "../../src/nulls/all.ts";
import { shuffleOf } from "../../src/nulls/synthetic/configuration.ts";
import {
  graphOf,
  heavyTailedGraph,
  range,
  shuffled,
  someTriples,
  withEdgeCases,
} from "../support/graphs.js";
import { inAnotherOrder, meanAndDeviation } from "../support/samples.js";

const linksOf = (graph, kinds) => linksBetween(rankByDegree(graph), kinds);
const allLinksOf = (graph) => KIND_SETS.slice(1).map((kinds) => linksOf(graph, kinds));
const valuesOf = (triples) =>
  measureStructure(graphOf(triples).graph, seededRandom(1)).map(({ value }) => value);

function partnersOf({ columns, counts }, from, to) {
  const partners = range(counts[from], () => new Set());
  for (const [row, vertex] of columns[from].entries()) partners[vertex].add(columns[to][row]);
  return partners;
}

const PLAIN = {
  closure(graph, [x, y]) {
    const [ofX, ofY] = [partnersOf(graph, x, y), partnersOf(graph, y, x)];
    if ([ofX, ofY].some((sets) => sets.filter(({ size }) => size > 1).length < 2)) return null;
    let loops = 0;
    for (const [i, a] of ofX.entries()) {
      for (const b of ofX.slice(0, i)) {
        const common = [...a].filter((vertex) => b.has(vertex)).map((vertex) => ofY[vertex]);
        for (const [j, c] of common.entries())
          for (const d of common.slice(0, j)) loops += 1 / (a.size * b.size * c.size * d.size);
      }
    }
    return loops / expectedLoops(linksOf(graph, [x, y]));
  },

  degreeCorrelation(graph, kinds) {
    const logs = kinds.map((kind) => {
      const degrees = degreesOf(graph, kind);
      return Array.from(graph.columns[kind], (vertex) => Math.log(degrees[vertex]));
    });
    if (logs.some((values) => new Set(values).size === 1)) return null;
    const [a, b] = logs.map((values) => {
      const { mean, deviation } = meanAndDeviation(values);
      return values.map((value) => (value - mean) / deviation);
    });
    return a.reduce((sum, value, row) => sum + value * b[row], 0) / (a.length - 1);
  },

  agreement({ columns }) {
    const pairs = Array.from(columns.tag, (tag, row) => `${columns.resource[row]} ${tag}`);
    return pairs.filter((pair, row) => pairs.indexOf(pair) < row).length / pairs.length;
  },

  distance({ columns, counts }) {
    const near = new Map();
    for (let row = 0; row < counts.taggings; row++) {
      const corners = KINDS.map((kind) => kind + columns[kind][row]);
      for (const corner of corners) near.set(corner, [...(near.get(corner) ?? []), ...corners]);
    }
    let [sum, pairs] = [0, 0];
    for (const source of near.keys()) {
      const steps = new Map([[source, 0]]);
      for (const [vertex, distance] of steps) {
        sum += distance;
        for (const next of near.get(vertex)) if (!steps.has(next)) steps.set(next, distance + 1);
      }
      pairs += steps.size - 1;
    }
    return sum / pairs;
  },
};

test("small hypergraphs, and their shuffles with repeated triples, get the plain figures exactly", () => {
  fc.assert(
    fc.property(someTriples, (triples) => {
      const { graph: data } = graphOf(triples);
      for (const graph of [data, shuffled(data, seededRandom(2))]) {
        const expected = STRUCTURE_MEASURES.map(({ name, kinds }) => {
          const value = PLAIN[name](graph, kinds);
          const digits = name === "degreeCorrelation" ? 3 : 9;
          return { value: value === null ? null : expect.closeTo(value, digits) };
        });
        const figures = measureStructure(graph, seededRandom(1));
        expect(figures.map(({ grain: _, ...figure }) => figure)).toEqual(expected);
      }
    }),
    { ...withEdgeCases, numRuns: 60, seed: 1 },
  );
});

test("figures worked out by hand", () => {
  // Two users put one tag on a resource. Of the 6 pairs of vertices, only the users are 2 apart.
  const shared = [0, 1].map((user) => [user, 0, 0]);
  expect(valuesOf(shared)).toEqual([...Array(6).fill(null), 1 / 2, 7 / 6]);

  // Where every user has every tag, chance could do nothing else.
  const complete = range(12, (i) => [i % 3, i, i % 4]);
  expect(valuesOf(complete)[1]).toBeCloseTo(1, 6);

  // 50 separate loops weigh 50 / 16. By chance, each of the (100 × 99 / 2)² possible loops has the
  // probability (2 / 100)⁴, and each corner weighs 1 / (2² − 100 × (2 / 100)²).
  const squares = range(200, (i) => [i >> 1, i, 2 * (i >> 2) + (i & 1)]);
  expect(valuesOf(squares)[1]).toBeCloseTo(50 / 16 / (4950 ** 2 * (0.02 / 3.96) ** 4), 4);
  const { value, grain } = measureStructure(graphOf(squares).graph, seededRandom(1))[1];
  expect(value / grain).toBeCloseTo(50, 9);
});

test("sampled figures do not depend on the order of rows", () => {
  const graph = heavyTailedGraph(60_000, [500, 500, 500], 100);
  const figures = measureStructure(graph, seededRandom(3));
  expect(figures.map(({ margin }) => margin > 0).map(Number)).toEqual([1, 1, 1, 0, 0, 0, 0, 1]);
  expect(measureStructure(inAnotherOrder(graph), seededRandom(3))).toEqual(figures);
});

describe.each([
  ["even degrees", { groups: 1, sizes: [100, 500, 100] }],
  ["hubs in groups", { groups: 4, inside: 0.8, degrees: "zipf" }],
  ["separate parts", { groups: 20, degrees: "zipf", sizes: [600, 3000, 600] }],
])("on %s, about 95 in 100 margins cover", (_, options) => {
  const { graph } = graphOf(plantedGroups({ taggings: 4000, ...options }));

  function expectCoverage(measure, sampledEffort) {
    const random = seededRandom(4);
    const { value: exact } = measure(Number.POSITIVE_INFINITY, random);
    const samples = range(200, () => measure(sampledEffort, random));
    const covering = samples.filter(({ value, margin }) => Math.abs(value - exact) <= margin);
    expect(covering.length).toBeGreaterThanOrEqual(180);
    const { mean, deviation } = meanAndDeviation(samples.map(({ value }) => value));
    expect(Math.abs(mean - exact)).toBeLessThan(deviation / 4);
    expect(meanAndDeviation(samples.map(({ margin }) => margin)).mean).toBeLessThan(3 * deviation);
  }

  test("the closure", () => {
    const links = linksOf(graph, ["user", "tag"]);
    expectCoverage((steps, random) => measureClosure(links, steps, random), 5000);
  });

  test("the distance", () => {
    const links = allLinksOf(graph);
    expectCoverage((sources, random) => meanDistance(links, sources, random), 64);
  });
});

describe.each([
  ["degrees", (graph, random) => shuffleOf(degreeHistograms(graph), random)],
  ["habits", (graph, random) => nullModel("habits").draw(graph, random).graph],
])("closure against 19 draws of %s", (_, draw) => {
  function departures(options) {
    const { graph } = graphOf(plantedGroups(options));
    const random = seededRandom(5);
    const closures = (of) =>
      allLinksOf(of).map((links) => measureClosure(links, closureSteps(30_000), random).value);
    const draws = range(19, () => closures(draw(graph, random)));
    return closures(graph).map((value, pair) => {
      const { mean, deviation } = meanAndDeviation(draws.map((draw) => draw[pair]));
      return { t: (value - mean) / deviation / Math.sqrt(1 + 1 / 19), chance: mean };
    });
  }

  test.each([
    [2, 0.9, "poisson"],
    [2, 0.9, "zipf"],
    [10, 0.5, "poisson"],
    [10, 0.5, "zipf"],
  ])("finds %i groups with %f inside, on %s degrees", (groups, inside, degrees) => {
    for (const { t } of departures({ groups, inside, degrees })) expect(t).toBeGreaterThan(6);
  });

  test.each([
    { degrees: "poisson" },
    { degrees: "zipf" },
    { degrees: "zipf", exponent: 1.3 },
    { degrees: "zipf", exponent: 1.8 },
    { degrees: "zipf", sizes: [50, 500, 100] },
  ])("is about 1 and finds nothing in random data whose repeats were merged: %j", (options) => {
    for (const { t, chance } of departures({ groups: 1, ...options })) {
      expect(Math.abs(t)).toBeLessThan(4.5);
      expect(chance).toBeCloseTo(1, 1);
    }
  });
});
