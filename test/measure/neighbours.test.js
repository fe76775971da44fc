import fc from "fast-check";
import { expect, test } from "vitest";
import { mix32 } from "../../src/base/hash.ts";
import { PROJECTIONS } from "../../src/hypergraph/kinds.ts";
import { undirectedEdges } from "../../src/measure/edges/edges.ts";
import { NeighbourFinder } from "../../src/measure/edges/neighbours.ts";
import { WEIGHTS } from "../../src/measure/edges/settings.ts";
import { graphOf, heavyTailedGraph, range, someTriples } from "../support/graphs.js";

/** For each vertex, its neighbours with all four weights, from sets of connectors. */
function plainNeighbours({ columns, counts }, { onto, via }) {
  const connectors = range(counts[onto], () => new Set());
  for (const [i, vertex] of columns[onto].entries()) {
    for (const kind of via) connectors[vertex].add(`${kind} ${columns[kind][i]}`);
  }
  const members = new Map();
  for (const connector of connectors.flatMap((set) => [...set]))
    members.set(connector, (members.get(connector) ?? 0) + 1);
  return connectors.map((own, vertex) =>
    connectors.flatMap((theirs, other) => {
      const common = [...own].filter((connector) => theirs.has(connector));
      if (other === vertex || common.length === 0) return [];
      const sizes = common.map((connector) => members.get(connector)).sort((a, b) => b - a);
      return {
        other,
        shared: common.length,
        jaccard: common.length / new Set([...own, ...theirs]).size,
        cosine: common.length / Math.sqrt(own.size * theirs.size),
        newman: sizes.reduce((sum, size) => sum + 1 / (size - 1), 0),
      };
    }),
  );
}

const someFilter = fc.record({
  weight: fc.constantFrom(...WEIGHTS),
  minShared: fc.constantFrom(1, 1, 2),
  minWeight: fc.constantFrom(undefined, 0.3),
  topK: fc.constantFrom(undefined, 1, 3),
});

test("weighted, filtered edges equal brute force", async () => {
  await fc.assert(
    fc.asyncProperty(
      someTriples,
      fc.constantFrom(...PROJECTIONS),
      someFilter,
      async (triples, spec, filter) => {
        const { graph, keyHashes } = graphOf(triples);
        const { weight, minShared, minWeight = 0, topK } = filter;
        const hashes = keyHashes[spec.onto];
        const kept = plainNeighbours(graph, spec).map((all) =>
          all
            .filter((each) => each.shared >= minShared && each[weight] >= minWeight)
            .sort(
              (a, b) =>
                b[weight] - a[weight] ||
                b.shared - a.shared ||
                b.jaccard - a.jaccard ||
                hashes[2 * a.other] - hashes[2 * b.other],
            )
            .slice(0, topK),
        );
        const text = (a, b, ...figures) => [Math.min(a, b), Math.max(a, b), ...figures].join(" ");
        const plain = new Set(
          kept.flatMap((list, v) =>
            list.map((each) => text(v, each.other, each.shared, each[weight])),
          ),
        );

        const finder = new NeighbourFinder(graph, spec, filter, hashes);
        const edges = [...undirectedEdges(finder, topK !== undefined)].filter(
          (step) => typeof step !== "number",
        );
        const texts = edges.map((edge) => text(edge.source, edge.target, edge.shared, edge.weight));
        expect(texts.sort()).toEqual([...plain].sort());
        expect(await finder.estimateKept({})).toBe(kept.flat().length);
      },
    ),
    { numRuns: 300 },
  );
});

test.each(["shared", "jaccard", "cosine"])(
  "by %s, the search that passes hubs by finds the strongest of all neighbours",
  (weight) => {
    const graph = heavyTailedGraph(3000, [80, 500, 400], 1);
    for (const spec of PROJECTIONS) {
      const count = graph.counts[spec.onto];
      const hashes = Int32Array.from(range(2 * count, mix32));
      const finder = (filter) => new NeighbourFinder(graph, spec, { weight, ...filter }, hashes);
      const found = (by, vertex) =>
        [...by.neighboursOf(vertex)].map((v) => [v, by.weight(v), by.shared(v), by.jaccard(v)]);
      const all = finder({ minShared: 1 });
      const searches = [
        { minShared: 1, topK: 1 },
        { minShared: 1, topK: 10 },
        { minShared: 3, topK: 4 },
        { minShared: 1, topK: 10, minWeight: 0.5 },
      ].map((filter) => [filter, finder(filter)]);
      for (let vertex = 0; vertex < count; vertex += 3) {
        const ranked = found(all, vertex).sort(
          (a, b) =>
            b[1] - a[1] || b[2] - a[2] || b[3] - a[3] || hashes[2 * a[0]] - hashes[2 * b[0]],
        );
        for (const [{ minShared, topK, minWeight = 0 }, search] of searches) {
          const strong = ranked.filter((each) => each[1] >= minWeight && each[2] >= minShared);
          expect(found(search, vertex).join(" ")).toBe(strong.slice(0, topK).join(" "));
        }
      }
    }
  },
);
