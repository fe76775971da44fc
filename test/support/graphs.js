import fc from "fast-check";
import { writeKeyHash } from "../../src/base/hash.ts";
import { seededRandom, shuffle } from "../../src/base/random.ts";
import { adoptColumns } from "../../src/hypergraph/hypergraph.ts";
import { byKind, KINDS } from "../../src/hypergraph/kinds.ts";

export const range = (count, make = (i) => i) => Array.from({ length: count }, (_, i) => make(i));

/** From [user, resource, tag] triples. Vertices are numbered as they appear. */
export function graphOf(triples) {
  const keys = byKind((kind) => [...new Set(triples.map((t) => t[KINDS.indexOf(kind)]))]);
  const columns = byKind((kind) => {
    const numbers = new Map(keys[kind].map((key, vertex) => [key, vertex]));
    return Int32Array.from(triples, (triple) => numbers.get(triple[KINDS.indexOf(kind)]));
  });
  const keyHashes = byKind((kind) => {
    const hashes = new Int32Array(2 * keys[kind].length);
    for (const [vertex, key] of keys[kind].entries()) writeKeyHash(hashes, vertex, String(key));
    return hashes;
  });
  return { graph: adoptColumns(columns).graph, keys, keyHashes };
}

/** The exact null model: the same degrees, and all else at random. */
export function shuffled(graph, random) {
  const columns = byKind((kind) => Int32Array.from(graph.columns[kind]));
  shuffle(columns.user, random);
  shuffle(columns.tag, random);
  return { counts: graph.counts, columns };
}

/** Independent draws with weight about 1 / (rank + offset): a small offset makes large hubs. */
export function heavyTailedGraph(taggings, sizes, offset, seed = 1) {
  const random = seededRandom(seed);
  const draw = (count) => Math.floor(offset * (1 + count / offset) ** random.unit() - offset);
  return graphOf(range(taggings, () => sizes.map(draw))).graph;
}

export const EDGE_CASES = {
  "one tagging": [[0, 0, 0]],
  "all degrees 1": range(40, (i) => [i, i, i]),
  "one hub": range(70, (i) => [i, i, 0]),
  "equal keys in different kinds": [
    [1, 2, 3],
    [2, 3, 1],
    [3, 1, 2],
  ],
  // Users and resources have degree 2 and tags degree 1, so Σ⟨k⟩/⟨k²⟩ is exactly 2.
  "a network at the threshold": range(80, (i) => [i >> 1, ((i + 1) % 80) >> 1, i]),
};

/** Distinct triples, from dense to sparse, and with enough vertices to span several bitset words. */
export const someTriples = fc
  .tuple(...KINDS.map(() => fc.constantFrom(1, 3, 12, 150)))
  .chain((sizes) =>
    fc.uniqueArray(fc.tuple(...sizes.map((size) => fc.nat(size - 1))), {
      minLength: 1,
      maxLength: 250,
      size: "max",
      selector: String,
    }),
  );

export const withEdgeCases = { examples: Object.values(EDGE_CASES).map((triples) => [triples]) };
