import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writeKeyHash } from "../../src/base/hash.ts";
import { powerSum } from "../../src/hypergraph/degrees.ts";
import { PROJECTIONS } from "../../src/hypergraph/kinds.ts";
import { ingest, project, report } from "../../src/index.ts";
import { largestGap, observedCurve } from "../../src/judge/statistics/ks-distance.ts";
import { measureProjection } from "../../src/measure/projection/projection.ts";
import {
  degreesOfSample,
  measureSample,
  sampleVertices,
} from "../../src/measure/projection/sample.ts";
import { csvOf, folder, hyperfolk } from "../support/files.js";
import { graphOf, heavyTailedGraph, range, someTriples } from "../support/graphs.js";
import { plainProjectedDegrees } from "../support/plain.js";

function hashesOf(keys) {
  const hashes = new Int32Array(2 * keys.length);
  for (const [vertex, key] of keys.entries()) writeKeyHash(hashes, vertex, String(key));
  return hashes;
}

test("the degrees of a sample equal brute force", () => {
  fc.assert(
    fc.property(someTriples, fc.integer({ min: 1, max: 30 }), (triples, size) => {
      const { graph, keyHashes } = graphOf(triples);
      for (const spec of PROJECTIONS) {
        const sample = sampleVertices(keyHashes[spec.onto], size, 1);
        expect(new Set(sample).size).toBe(Math.min(size, graph.counts[spec.onto]));
        const plain = plainProjectedDegrees(graph, spec);
        expect([...degreesOfSample(graph, spec, sample)]).toEqual(
          sample.map((vertex) => plain[vertex]),
        );
      }
    }),
    { numRuns: 50 },
  );
});

test("a sample depends on the keys and the seed, and not on their order", () => {
  const keys = range(5000, (i) => `r${i}`);
  const drawn = (list, seed) =>
    sampleVertices(hashesOf(list), 100, seed).map((vertex) => list[vertex]);
  expect(drawn(keys.toReversed(), 1)).toEqual(drawn(keys, 1));
  expect(drawn(keys, 2).filter((key) => drawn(keys, 1).includes(key)).length).toBeLessThan(10);
});

test("the band and the margin hold about as often as they claim", () => {
  const graph = heavyTailedGraph(20_000, [300, 9000, 1500], 1);
  const spec = { onto: "resource", via: ["tag"] };
  const exact = measureProjection(graph, spec);
  const hashes = hashesOf(range(graph.counts.resource, (i) => i));
  const misses = { band: 0, mean: 0 };
  for (let seed = 0; seed < 200; seed++) {
    const { histogram, mean, sample } = measureSample(
      graph,
      spec,
      sampleVertices(hashes, 400, seed),
    );
    misses.band +=
      largestGap(observedCurve(histogram), observedCurve(exact.histogram)).distance > sample.band;
    misses.mean += Math.abs(mean - exact.mean) > sample.meanMargin;
  }
  for (const count of Object.values(misses)) {
    expect(count).toBeGreaterThan(0);
    expect(count).toBeLessThan(20);
  }
});

test("a projection over the budget is sampled, marked so everywhere, and exact on request", async () => {
  const rows = range(26_000, (i) => [
    `u${(i * i) % 211}`,
    `r${i >> 1}`,
    `t${(Math.floor((i * 7919) % 1000) ** 2) >> 11}`,
  ]);
  const path = folder({ "in.csv": csvOf(rows), "reversed.csv": csvOf(rows.toReversed()) });
  const [store, reversed] = [path("store.db"), path("reversed.db")];
  await ingest(store, path("in.csv"));
  await ingest(reversed, path("reversed.csv"));
  const sampled = ({ projections }) => projections.filter(({ observed }) => observed.sample);

  const exact = await project(store);
  const estimated = await project(store, { budget: 0 });
  expect(sampled(exact)).toEqual([]);
  expect(await project(store, { budget: 0, exact: true })).toEqual(exact);
  expect(await project(reversed, { budget: 0 })).toEqual(estimated);
  expect(sampled(estimated).map(({ onto }) => onto)).toEqual(["resource", "resource", "resource"]);
  const { histogram, edges, sample } = estimated.projections[4].observed;
  expect(powerSum(histogram, 0)).toBe(sample.size);
  expect(edges / exact.projections[4].observed.edges).toBeCloseTo(1, 1);
  expect(hyperfolk(["project", store, "--all", "--budget", "0"]).stdout).toMatch(
    /resources via tag \(sampled\) +about [\d,]+ +[\d.,]+ ± [\d.]+ +at least.*--exact/s,
  );

  const { stdout } = hyperfolk(["report", store, "--brief", "--budget", "0"]);
  expect(stdout).toMatch(/Sampled, with 10,000 vertices each/);
  const file = (name) => readFileSync(path(name), "utf8");
  expect(JSON.parse(file("report.json")).variants.raw.projections[4].observed).toEqual(
    estimated.projections[4].observed,
  );
  for (const mark of [
    /Sampled, with/,
    /\d ± 0\.01 <span class="verdict/,
    /From a sample of 10,000/,
    /Dvoretzky/,
  ]) {
    expect(file("report.html")).toMatch(mark);
  }
  expect(file("figures/projection-resource-via-tag-raw.svg")).toContain(">sample<");
  expect(file("figures/projection-resource-via-tag-raw.csv")).toContain("\nsample,");
  expect(file("figures/distances.svg")).toContain("from samples");
  await report(store, { brief: true });
  expect(file("report.html")).not.toMatch(/Sampled|±/);
});
