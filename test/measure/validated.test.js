import fc from "fast-check";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.ts";
import { distinctNeighbours } from "../../src/hypergraph/adjacency.ts";
import { PROJECTIONS } from "../../src/hypergraph/kinds.ts";
import { NeighbourFinder } from "../../src/measure/edges/neighbours.ts";
import { WEIGHTS } from "../../src/measure/edges/settings.ts";
import { logTail } from "../../src/measure/validation/binomial-tail.ts";
import { discoveries, passes, tally } from "../../src/measure/validation/false-discovery.ts";
import { fitIncidence } from "../../src/measure/validation/incidence-model.ts";
import { SharingChance } from "../../src/measure/validation/sharing-chance.ts";
import { SharingTest } from "../../src/measure/validation/sharing-test.ts";
import { EdgeTester } from "../../src/measure/validation/validated.ts";
import { ValidatedFinder } from "../../src/measure/validation/validated-finder.ts";
import {
  EDGE_CASES,
  graphOf,
  heavyTailedGraph,
  range,
  shuffled,
  someTriples,
} from "../support/graphs.js";
import { plantedTopics } from "../support/planted.js";
import { testedPairs, validate } from "../support/validation.js";

const TAGS = { onto: "tag", via: ["resource"] };

/** Every edge with its p-value, found without the test's own search, and with nothing skipped. */
function edgesOf(graph, spec) {
  const count = graph.counts[spec.onto];
  const all = { weight: "shared", minShared: 1 };
  const finder = new NeighbourFinder(graph, spec, all, new Int32Array(2 * count));
  const chance = new SharingChance(graph, spec);
  return range(count).flatMap((source) =>
    [...finder.neighboursOf(source)]
      .filter((target) => target > source)
      .sort((a, b) => a - b)
      .map((target) => {
        const count = finder.shared(target);
        return { source, target, count, logP: chance.logP(source, target, count) };
      }),
  );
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
  const validation = validate(graph, TAGS, "degrees", fdr);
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
    const validation = validate(graph, spec, "degrees");
    validated += validation.validated;
    const edges = edgesOf(graph, spec);
    for (const level of [0.01, 0.001]) {
      const below = edges.filter(({ logP }) => logP <= Math.log(level)).length;
      expect(below / validation.pairs, JSON.stringify(spec)).toBeLessThan(level);
    }
  }
  expect(validated).toBeLessThanOrEqual(1);
});

test("planted topics are validated, and pairs across them are not", () => {
  const { graph, keys, keyHashes } = graphOf(plantedTopics(4000));
  const validation = validate(graph, TAGS, "degrees");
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
  for (const spec of PROJECTIONS) expect(validate(graph, spec, "degrees").validated).toBe(0);
});

/** Hubs of several sizes, with pairs that share far more than those. */
const withHubs = fc
  .record({
    seed: fc.nat(),
    offset: fc.constantFrom(0.2, 1, 5),
    copies: fc.integer({ min: 0, max: 40 }),
  })
  .map(({ seed, offset, copies }) => {
    const { columns } = heavyTailedGraph(700, [60, 150, 90], offset, seed);
    const triples = range(700, (i) => [columns.user[i], columns.resource[i], columns.tag[i]]);
    const twins = triples
      .filter((triple) => triple.some((vertex) => vertex % 97 < copies / 4))
      .map((triple) => triple.map((vertex) => (vertex % 97 < copies / 4 ? -1 - vertex : vertex)));
    return [...triples, ...twins];
  });

test("skipping hubs loses no pair at or below the threshold, and changes no p-value", () => {
  const threshold = fc.constantFrom(0.9, 0.4, 0.05, 1e-3, 1e-6);
  const triples = fc.oneof(someTriples, withHubs);
  let [kept, skipped] = [0, 0];
  fc.assert(
    fc.property(triples, fc.constantFrom(...PROJECTIONS), threshold, (rows, spec, limit) => {
      const { graph } = graphOf(rows);
      const sharing = new SharingTest(graph, spec);
      sharing.limitTo(limit);
      const [found, all] = [testedPairs(sharing), edgesOf(graph, spec)];
      const low = ({ logP }) => logP <= Math.log(limit);
      expect(found.filter(low)).toEqual(all.filter(low));
      expect(found.length).toBeLessThanOrEqual(sharing.size().steps / 2);
      kept += all.filter(low).length;
      skipped += all.length - found.length;
    }),
    { numRuns: 200 },
  );
  expect(Math.min(kept, skipped)).toBeGreaterThan(1000);
});

test("in any number of shards, the threshold is that of testing every edge", () => {
  const settings = [fc.constantFrom(0.6, 0.05), fc.integer({ min: 1, max: 5 })];
  let validated = 0;
  fc.assert(
    fc.property(
      withHubs,
      fc.constantFrom(...PROJECTIONS),
      ...settings,
      (rows, spec, fdr, shards) => {
        const { graph } = graphOf(rows);
        const found = validate(graph, spec, "degrees", fdr, shards);
        const all = tally(found.pairs, fdr, (count) => {
          for (const { logP } of edgesOf(graph, spec)) count(logP);
        });
        expect(found).toMatchObject(discoveries([all], found.pairs, fdr));
        validated += found.validated;
      },
    ),
    { numRuns: 60 },
  );
  expect(validated).toBeGreaterThan(50);
});

test.each(WEIGHTS)("a validated edge has the figures of the plain one, by %s", (weight) => {
  const { graph, keyHashes } = graphOf(plantedTopics(4000));
  const filter = { weight, minShared: 3, minWeight: 0.02 };
  let edges = 0;
  for (const spec of PROJECTIONS) {
    const hashes = keyHashes[spec.onto];
    // A threshold so high that many pairs pass, whatever the projection.
    const validation = { fdr: 0.05, threshold: 0.05, validated: 1, null: "degrees" };
    const finder = new ValidatedFinder(graph, spec, filter, hashes, validation);
    const plain = new NeighbourFinder(graph, spec, filter, hashes);
    const chance = new SharingChance(graph, spec);
    const figures = (from, others) =>
      others
        .sort()
        .map((other) => [other, from.shared(other), from.weight(other), from.jaccard(other)]);
    for (const vertex of range(finder.vertexCount)) {
      const wanted = [...plain.neighboursOf(vertex)].filter((other) =>
        passes(validation)(chance.logP(vertex, other, plain.shared(other))),
      );
      expect(figures(finder, [...finder.neighboursOf(vertex)])).toEqual(figures(plain, wanted));
      edges += wanted.length;
    }
  }
  expect(edges).toBeGreaterThan(200);
});

test("a tag on 100,000 resources brings none of their 5 billion pairs into the search", () => {
  // Besides the hub, each resource shares a tag with one other.
  const rows = range(200_000, (i) => [0, i >> 1, i % 2 ? "hub" : i >> 2]);
  const spec = { onto: "resource", via: ["tag"], null: "degrees", fdr: 0.05 };
  expect(new EdgeTester(graphOf(rows).graph, spec).plan.candidates).toBeLessThanOrEqual(50_000);
});
