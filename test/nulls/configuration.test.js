import fc from "fast-check";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.ts";
import { cumulate } from "../../src/hypergraph/cdf.ts";
import {
  degreeHistograms,
  degreesOf,
  meanDegree,
  pooled,
  powerSum,
} from "../../src/hypergraph/degrees.ts";
import { countRepeats } from "../../src/hypergraph/hypergraph.ts";
import { byKind, KINDS } from "../../src/hypergraph/kinds.ts";
import { withAlbums } from "../../src/nulls/synthetic/albums.ts";
import { drawHypergraph, shuffleOf } from "../../src/nulls/synthetic/configuration.ts";
import { weightsOf } from "../../src/nulls/synthetic/laws.ts";
import { sizeModel } from "../../src/nulls/synthetic/model.ts";
import { graphOf, range, someTriples, withEdgeCases } from "../support/graphs.js";

const poisson = (mean) => ({ type: "poisson", mean });
const table = (...weights) => ({ type: "table", weights });
const PAPER = { user: poisson(6), resource: poisson(3), tag: poisson(10) };

test("a shuffle keeps every degree, and its repeats are counted", () => {
  fc.assert(
    fc.property(someTriples, (triples) => {
      const degrees = degreeHistograms(graphOf(triples).graph);
      const shuffle = shuffleOf(degrees, seededRandom(1));
      expect(degreeHistograms(shuffle)).toEqual(degrees);
      const rows = range(triples.length, (i) =>
        String(KINDS.map((kind) => shuffle.columns[kind][i])),
      );
      expect(countRepeats(shuffle)).toBe(rows.length - new Set(rows).size);
    }),
    withEdgeCases,
  );
});

test("the laws have their moments", () => {
  for (const mean of [0.001, 3, 5000]) {
    const weights = weightsOf(poisson(mean));
    expect(meanDegree(weights) / mean).toBeCloseTo(1, 11);
    expect((powerSum(weights, 2) - mean * mean) / mean).toBeCloseTo(1, 7);
  }
  // With the exponent 0 it is geometric, and with 1 logarithmic.
  const q = Math.exp(-1 / 50);
  const [flat, steep] = [0, 1].map((exponent) =>
    meanDegree(weightsOf({ type: "powerLaw", exponent, cutoff: 50 })),
  );
  expect(flat).toBeCloseTo(1 / (1 - q), 7);
  expect(steep).toBeCloseTo(q / (1 - q) / -Math.log(1 - q), 7);
});

test("drawn degrees add up to the same sum, and still follow their laws", () => {
  const laws = {
    user: { type: "powerLaw", exponent: 1.8, cutoff: 300 },
    resource: poisson(2),
    tag: table([1, 6], [3, 3], [8, 1]),
  };
  const model = sizeModel(laws, { taggings: 20_000 });
  const random = seededRandom(1);
  const graphs = range(20, () => drawHypergraph(model, random));
  for (const kind of KINDS) {
    for (const graph of graphs) expect(graph.columns[kind].length).toBe(20_000);
    const wanted = new Map(cumulate(weightsOf(laws[kind])));
    const drawn = cumulate(pooled(graphs.map((graph) => degreeHistograms(graph)[kind])));
    expect(
      Math.max(...drawn.map(([degree, atMost]) => Math.abs(atMost - wanted.get(degree)))),
    ).toBeLessThan(0.01);
  }
});

test("one size gives the others, and the sum moves to where even degrees can reach it", () => {
  const counts = { taggings: 300_000, user: 50_000, resource: 100_000, tag: 30_000 };
  expect(sizeModel(PAPER, { vertices: { tag: 30_000 } }).counts).toEqual(counts);
  expect(sizeModel(PAPER, { taggings: 300_000 }).counts).toEqual(counts);
  const even = sizeModel(
    { ...PAPER, user: table([2, 1], [4, 1]) },
    { vertices: { resource: 333 } },
  );
  expect(even.counts.taggings).toBe(1000);
  expect(new Set(degreesOf(drawHypergraph(even, seededRandom(1)), "user"))).toEqual(
    new Set([2, 4]),
  );
});

test.each([
  [{}, {}, /has no size/],
  [
    {},
    { vertices: { resource: 1000, tag: 1000 } },
    /1,000 resources of mean degree 3 have 3,000 and 1,000 tags of mean degree 10 have 10,000\..*--vertices resource=1000,tag=300/,
  ],
  [{}, { taggings: 500, vertices: { user: 1000 } }, /--taggings asks for 500/],
  [{}, { taggings: 1e9 }, /the most is 200,000,000/],
  [
    { user: table([3, 1]) },
    { taggings: 100 },
    /33 users cannot add up to 100 taggings, only to 99\./,
  ],
  [{ user: table([2, 1], [4, 1]) }, { taggings: 99 }, /only to 66 to 132, in steps of 2/],
  [
    { user: { type: "exact", histogram: [[2, 5]] } },
    { vertices: { user: 6 } },
    /there are degrees for 5/,
  ],
  [byKind((kind) => ({ type: "exact", histogram: [[1, kind.length]] })), {}, /Make the sums equal/],
])("%j of the size %j is refused, with the reason", (laws, size, message) => {
  expect(() => sizeModel({ ...PAPER, ...laws }, size)).toThrow(message);
});

test("redrawing gives up where no draw has the sum", () => {
  const model = {
    laws: { ...PAPER, user: table([1, 1], [2, 1], [9, 1]) },
    counts: { taggings: 5, ...byKind(() => 1) },
  };
  expect(() => drawHypergraph(model, seededRandom(1))).toThrow(
    /No draw of degrees for 1 user added up to 5/,
  );
});

test("an album puts the same tags on each of its resources", () => {
  const random = seededRandom(1);
  const plain = drawHypergraph(sizeModel(PAPER, { taggings: 6000 }), random);
  const { graph, albumOf } = withAlbums(plain, { resources: 3, tags: 2, topics: 4 }, random);
  const albums = range(6000, () => ({
    rows: 0,
    resource: new Set(),
    tag: new Set(),
    user: new Set(),
  }));
  albumOf.forEach((album, row) => {
    albums[album].rows++;
    for (const kind of KINDS) albums[album][kind].add(graph.columns[kind][row]);
  });
  const isWhole = ({ rows, user, resource, tag }, i) =>
    rows === resource.size * tag.size &&
    [...user].join() === String(plain.columns.user[i]) &&
    tag.has(plain.columns.tag[i]);
  expect(albums.every(isWhole)).toBe(true);
  const mean = (kind) => albums.reduce((sum, album) => sum + album[kind].size, 0) / 6000;
  expect([mean("resource"), mean("tag")]).toEqual([expect.closeTo(3, 0.7), expect.closeTo(2, 0.7)]);
  const further = albums.flatMap(({ tag: [first, ...others] }) =>
    others.map((tag) => tag % 4 === first % 4),
  );
  expect(further.filter(Boolean).length / further.length).toBeCloseTo(0.85 + 0.15 / 4, 1);
});
