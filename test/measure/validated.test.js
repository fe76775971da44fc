import fc from "fast-check";
import { expect, test } from "vitest";
import { distinctNeighbours } from "../../src/hypergraph/adjacency.ts";
import { PROJECTIONS } from "../../src/hypergraph/kinds.ts";
import { logTail } from "../../src/measure/binomial-tail.ts";
import { fitIncidence } from "../../src/measure/incidence-model.ts";
import { EdgeTester, passes, ValidatedFinder } from "../../src/measure/validated.ts";
import { seededRandom } from "../../src/random/random.ts";
import { EDGE_CASES, graphOf, heavyTailedGraph, range, shuffled } from "../support/graphs.js";
import { plantedTopics } from "../support/planted.js";

const TAGS = { onto: "tag", via: ["resource"] };

function edgesOf(graph, spec, tester = new EdgeTester(graph, spec)) {
  const edges = [];
  for (const source of range(graph.counts[spec.onto])) {
    tester.visit(source, (target, shared, logP) => edges.push({ source, target, shared, logP }));
  }
  return edges;
}

test("the saddle-point tail is within a quarter of the exact one, however far out", () => {
  const chance = fc.double({ min: -12, max: -0.01, noNaN: true }).map(Math.exp);
  const classes = fc.array(fc.tuple(chance, fc.integer({ min: 1, max: 30 })), {
    minLength: 1,
    maxLength: 5,
  });
  fc.assert(
    fc.property(classes, (list) => {
      let exact = [1];
      for (const p of list.flatMap(([each, trials]) => range(trials, () => each))) {
        exact = [...exact, 0].map((mass, k) => mass * (1 - p) + (exact[k - 1] ?? 0) * p);
      }
      const [chances, trials] = [0, 1].map((column) =>
        Float64Array.from(list, (row) => row[column]),
      );
      for (let least = exact.length - 1, tail = exact[least]; tail < 0.01; tail += exact[--least]) {
        if (tail < 1e-290) continue;
        const ratio = Math.exp(logTail(chances, trials, least)) / tail;
        expect(ratio).toBeGreaterThan(0.75);
        expect(ratio).toBeLessThan(1.25);
      }
    }),
  );
});

test("the fitted chances give each vertex its number of connectors", () => {
  // Every resource is doubled under another tag, so that none has a single member and is left out.
  const { columns } = heavyTailedGraph(6000, [50, 900, 300], 2);
  const { graph } = graphOf(
    range(6000).flatMap((i) =>
      [0, 1].map((shift) => [0, columns.resource[i], columns.tag[i] + shift]),
    ),
  );
  const { classOf, connectors, chances } = fitIncidence(graph, "tag", "resource");
  const { starts } = distinctNeighbours(
    graph.columns.tag,
    graph.counts.tag,
    graph.columns.resource,
    graph.counts.resource,
  );
  for (const tag of range(graph.counts.tag)) {
    const expected = connectors.reduce(
      (sum, count, i) => sum + count * chances[classOf[tag]][i],
      0,
    );
    expect(expected / (starts[tag + 1] - starts[tag])).toBeCloseTo(1, 2);
  }
});

test.each([0.2, 0.05, 1e-4])("the threshold at the rate %d is Benjamini and Hochberg's", (fdr) => {
  const { graph } = graphOf(plantedTopics(4000));
  const validation = new EdgeTester(graph, TAGS).validate(fdr);
  const logPs = edgesOf(graph, TAGS)
    .map(({ logP }) => logP)
    .sort((a, b) => a - b);
  const pairs = (graph.counts.tag * (graph.counts.tag - 1)) / 2;
  const plain = (rate) =>
    logPs.findLastIndex((logP, i) => Math.exp(logP) <= (rate * (i + 1)) / pairs) + 1;
  expect(validation.validated).toBeGreaterThan(20);
  // Thresholds lie on a grid, 0.4% apart.
  expect(validation.validated).toBeLessThanOrEqual(plain(fdr));
  expect(validation.validated).toBeGreaterThanOrEqual(plain(0.996 * fdr));
  expect(logPs.filter(passes(validation))).toHaveLength(validation.validated);
});

test.each([
  ["nearly Poisson", [500, 900, 400], 1e6],
  ["heavy-tailed", [400, 900, 600], 4],
  ["with large hubs", [400, 700, 600], 0.4],
])("on shuffles, p-values are valid and next to no edge is validated: %s", (_, sizes, offset) => {
  const random = seededRandom(5);
  let validated = 0;
  for (const spec of PROJECTIONS) {
    const graph = shuffled(heavyTailedGraph(6000, sizes, offset), random);
    const tester = new EdgeTester(graph, spec);
    const validation = tester.validate(0.05);
    validated += validation.validated;
    const edges = edgesOf(graph, spec, tester);
    for (const level of [0.01, 0.001]) {
      const below = edges.filter(({ logP }) => logP <= Math.log(level)).length;
      expect(below / validation.pairs, JSON.stringify(spec)).toBeLessThan(level);
    }
  }
  expect(validated).toBeLessThanOrEqual(1);
});

test("planted topics are validated, and pairs across them are not", () => {
  const { graph, keys, keyHashes } = graphOf(plantedTopics(4000));
  const validation = new EdgeTester(graph, TAGS).validate(0.05);
  const filter = { weight: "shared", minShared: 1 };
  const finder = new ValidatedFinder(graph, TAGS, filter, keyHashes.tag, validation);
  const limited = new ValidatedFinder(
    graph,
    TAGS,
    { ...filter, topK: 2 },
    keyHashes.tag,
    validation,
  );
  const topicOf = (tag) => keys.tag[tag].split("-")[0];
  const found = range(graph.counts.tag).flatMap((tag) => {
    const neighbours = [...finder.neighboursOf(tag)];
    const strongest = neighbours.map((other) => finder.shared(other)).sort((a, b) => b - a);
    expect([...limited.neighboursOf(tag)].map((other) => limited.shared(other))).toEqual(
      strongest.slice(0, 2),
    );
    return neighbours.map((other) => topicOf(tag) === topicOf(other) && topicOf(tag) !== "noise");
  });
  expect(found).toHaveLength(2 * validation.validated);
  // Five topics of eight tags have 140 pairs, each found from both ends.
  expect(found.filter(Boolean).length).toBeGreaterThan(0.9 * 280);
  expect(found.filter((isPlanted) => !isPlanted).length).toBeLessThan(0.05 * found.length);
});

test.each(Object.entries(EDGE_CASES))("nothing is validated in %s", (_, triples) => {
  const { graph } = graphOf(triples.slice(0, 8));
  for (const spec of PROJECTIONS)
    expect(new EdgeTester(graph, spec).validate(0.05).validated).toBe(0);
});
