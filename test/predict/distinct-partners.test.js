import fc from "fast-check";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.ts";
import { degreeHistograms, histogramOf } from "../../src/hypergraph/degrees.ts";
import { PROJECTIONS, projectionName } from "../../src/hypergraph/kinds.ts";
import { ksDistance } from "../../src/judge/statistics/ks-distance.ts";
import { predictOnDistinctPartners } from "../../src/predict/distinct-partners.ts";
import { predictProjection } from "../../src/predict/projection.ts";
import { graphOf, heavyTailedGraph, range, someTriples, withEdgeCases } from "../support/graphs.js";

const predictionFor = (graph, spec) =>
  predictOnDistinctPartners(graph)[PROJECTIONS.map(projectionName).indexOf(projectionName(spec))];

/** Each vertex's number of distinct connectors, and for each distinct pair its connector's other vertices. */
function plainPartners({ columns, counts }, onto, via) {
  const pairs = new Set(
    Array.from(columns[onto], (vertex, row) => `${vertex} ${columns[via][row]}`),
  );
  const ends = [...pairs].map((pair) => pair.split(" ").map(Number));
  const [own, sizes] = [onto, via].map((kind) => Array(counts[kind]).fill(0));
  for (const [vertex, connector] of ends) {
    own[vertex]++;
    sizes[connector]++;
  }
  return { own, excesses: ends.map(([, connector]) => sizes[connector] - 1) };
}

/** The first probabilities, by one convolution for each partner of each vertex. */
function plainProbabilities(graph, { onto, via }, count) {
  const partners = via.map((kind) => plainPartners(graph, onto, kind));
  const total = Array(count).fill(0);
  for (let vertex = 0; vertex < graph.counts[onto]; vertex++) {
    let sum = range(count, (degree) => Number(degree === 0));
    for (const { own, excesses } of partners) {
      for (let i = 0; i < own[vertex]; i++) {
        const next = Array(count).fill(0);
        for (const excess of excesses)
          for (let k = excess; k < count; k++) next[k] += sum[k - excess] / excesses.length;
        sum = next;
      }
    }
    for (const [degree, share] of sum.entries()) total[degree] += share / graph.counts[onto];
  }
  return total;
}

test("low degrees have the probabilities that convolution gives", () => {
  fc.assert(
    fc.property(someTriples, (triples) => {
      const { graph } = graphOf(triples);
      const predicted = predictOnDistinctPartners(graph);
      for (const index of [3, 4, 5]) {
        const [spec, { cdf }] = [PROJECTIONS[index], predicted[index]];
        let atMost = 0;
        for (const [degree, share] of plainProbabilities(graph, spec, 60).entries()) {
          atMost += share;
          expect(cdf[degree]).toEqual([degree, expect.closeTo(atMost, 8)]);
        }
      }
    }),
    { ...withEdgeCases, numRuns: 25, seed: 1 },
  );
});

test("with hubs, the whole range agrees with direct sampling", () => {
  const graph = heavyTailedGraph(30_000, [3000, 3000, 3000], 2);
  const spec = { onto: "resource", via: ["user", "tag"] };
  const partners = spec.via.map((kind) => plainPartners(graph, spec.onto, kind));
  const random = seededRandom(2);
  const degrees = new Int32Array(100 * graph.counts.resource).map((_, i) => {
    let degree = 0;
    for (const { own, excesses } of partners) {
      for (let left = own[i % own.length]; left > 0; left--)
        degree += excesses[random.below(excesses.length)];
    }
    return degree;
  });
  const predicted = predictionFor(graph, spec);
  expect(predicted.cdf.at(-1)[0]).toBeGreaterThan(100_000);
  expect(ksDistance(histogramOf(degrees), predicted)).toBeLessThan(0.004);
  expect(degrees.reduce((sum, k) => sum + k, 0) / degrees.length / predicted.mean).toBeCloseTo(
    1,
    2,
  );
});

test("an album counts its user once", () => {
  // One user puts 4 tags on each of 3 resources. A resource has 2 others by the user, and by each tag.
  const { graph } = graphOf(range(12, (i) => [0, i % 3, i % 4]));
  const { mean, cdf } = predictionFor(graph, {
    onto: "resource",
    via: ["user", "tag"],
  });
  expect(mean).toBeCloseTo(10, 9);
  expect([cdf[9][1], cdf[10][1]]).toEqual([expect.closeTo(0, 9), expect.closeTo(1, 9)]);
});

test("without repeated pairs it is the paper's formula", () => {
  const { graph } = graphOf(range(400, (i) => [i % 37, Math.floor(Math.sqrt(i * 3)), i % 41]));
  for (const [index, { mean, cdf }] of predictOnDistinctPartners(graph).entries()) {
    const paper = predictProjection(degreeHistograms(graph), PROJECTIONS[index]);
    expect(mean).toBeCloseTo(paper.mean, 9);
    for (const [degree, atMost] of paper.cdf.slice(0, 1000))
      expect(cdf[degree][1]).toBeCloseTo(atMost, 8);
  }
});
