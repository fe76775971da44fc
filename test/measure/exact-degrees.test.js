import fc from "fast-check";
import { expect, test } from "vitest";
import { PROJECTIONS } from "../../src/hypergraph/kinds.ts";
import { exactDegrees } from "../../src/measure/projection/exact-degrees.ts";
import { graphOf, heavyTailedGraph, range, someTriples } from "../support/graphs.js";
import { plainProjectedDegrees } from "../support/plain.js";

/** Goes through every member of every connector of every vertex. Quick enough for thousands of them. */
function degreesByVisiting({ columns, counts }, { onto, via }) {
  const connectors = range(counts[onto], () => new Set());
  for (const kind of via) {
    const members = range(counts[kind], () => []);
    for (const [row, vertex] of columns[onto].entries()) {
      members[columns[kind][row]].push(vertex);
      connectors[vertex].add(members[columns[kind][row]]);
    }
  }
  const metBy = new Int32Array(counts[onto]).fill(-1);
  return connectors.map((own, vertex) => {
    let degree = 0;
    metBy[vertex] = vertex;
    for (const members of own) {
      for (const other of members) {
        if (metBy[other] !== vertex) degree++;
        metBy[other] = vertex;
      }
    }
    return degree;
  });
}

const somePercent = fc.oneof(fc.constantFrom(0, 100), fc.nat(100));
/** The percentages of busy vertices and of large connectors, and the number of shards. */
const someDivision = fc.tuple(somePercent, somePercent, fc.constantFrom(1, 1, 3));

function degreesWith(graph, spec, [busy, large, shards]) {
  const divide = (sorted) => ({
    busy: Math.round((sorted.joined() * busy) / 100),
    large: Math.round((sorted.connectors() * large) / 100),
  });
  const parts = range(shards, (shard) => exactDegrees(graph, spec, { shard, shards }, divide));
  return range(graph.counts[spec.onto], (v) => parts.reduce((sum, part) => sum + part[v], 0));
}

test("however the kernel divides its work, the degrees equal brute force", () => {
  fc.assert(
    fc.property(someTriples, someDivision, (triples, division) => {
      const { graph } = graphOf(triples);
      for (const spec of PROJECTIONS)
        expect(degreesWith(graph, spec, division)).toEqual(plainProjectedDegrees(graph, spec));
    }),
    { numRuns: 60 },
  );
});

/** Each resource becomes an album of resources with the same taggings. A few albums fill several rows. */
function withAlbums({ columns: { user, resource, tag } }) {
  const copies = (album) => (album % 150 === 149 ? 600 : 1 + (album % 4));
  const triples = [...resource].flatMap((album, i) =>
    range(copies(album), (copy) => [user[i], `${album} ${copy}`, tag[i]]),
  );
  return graphOf(triples).graph;
}

test.each([
  ["hubs", () => heavyTailedGraph(5000, [40, 4000, 1500], 4)],
  ["albums", () => withAlbums(heavyTailedGraph(1200, [30, 600, 200], 30))],
])("so they do with %s, where vertices and members fill several blocks of 512", (_, make) => {
  const graph = make();
  expect(graph.counts.resource).toBeGreaterThan(3 * 512);
  for (const spec of PROJECTIONS) {
    const plain = String(degreesByVisiting(graph, spec));
    expect(String(exactDegrees(graph, spec, { shard: 0, shards: 1 }))).toBe(plain);
    fc.assert(
      fc.property(someDivision, (division) => String(degreesWith(graph, spec, division)) === plain),
      { numRuns: 12 },
    );
  }
});
