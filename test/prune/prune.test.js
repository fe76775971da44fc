import fc from "fast-check";
import { expect, test } from "vitest";
import { pairHash } from "../../src/base/hash.ts";
import { pruneMultipleTagging } from "../../src/prune/prune.ts";
import { PRUNE_RULES } from "../../src/prune/rules.ts";
import { graphOf, range, someTriples, withEdgeCases } from "../support/graphs.js";

function survivors(triples, rule, seed = 1) {
  const { graph, keyHashes } = graphOf(triples);
  const { kept } = pruneMultipleTagging(graph, keyHashes, { rule, seed });
  return triples.filter((_, i) => kept[i]);
}

/** Keeps each triple that no other with the same user and partner undercuts. */
function plainStep(triples, partner, third) {
  const hashes = triples.map((triple) => {
    const { keyHashes } = graphOf([triple]);
    return pairHash(1, keyHashes.user, 0, keyHashes[third === 1 ? "resource" : "tag"], 0);
  });
  return triples.filter((a, i) =>
    triples.every((b, j) => a[0] !== b[0] || a[partner] !== b[partner] || hashes[i] <= hashes[j]),
  );
}

test("the three rules equal their definitions, and account for what they remove", () => {
  fc.assert(
    fc.property(someTriples, (triples) => {
      const first = plainStep(triples, 1, 2);
      const both = plainStep(first, 2, 1);
      expect(survivors(triples, "user-resource")).toEqual(first);
      expect(survivors(triples, "user-tag")).toEqual(plainStep(triples, 2, 1));
      expect(survivors(triples, "paper")).toEqual(both);

      const { graph, keyHashes } = graphOf(triples);
      const pruned = pruneMultipleTagging(graph, keyHashes, { rule: "paper", seed: 1 });
      expect(pruned.graph.counts).toEqual(graphOf(both).graph.counts);
      expect(pruned.steps).toEqual([
        {
          onePer: ["user", "resource"],
          removed: triples.length - first.length,
          remaining: first.length,
        },
        { onePer: ["user", "tag"], removed: first.length - both.length, remaining: both.length },
      ]);
    }),
    withEdgeCases,
  );
});

test("the order of rows does not matter", () => {
  const twoOrders = someTriples.chain((triples) =>
    fc.tuple(fc.constant(triples), fc.shuffledSubarray(triples, { minLength: triples.length })),
  );
  fc.assert(
    fc.property(twoOrders, fc.constantFrom(...PRUNE_RULES), fc.nat(), ([a, b], rule, seed) => {
      expect(survivors(b, rule, seed).sort()).toEqual(survivors(a, rule, seed).sort());
    }),
  );
});

const album = (user) =>
  range(5).flatMap((photo) => ["a", "b", "c", "zzzz"].map((tag) => [user, photo, tag]));

test("an album becomes one tagging, and no spelling is favoured", () => {
  const kept = survivors(range(4000).flatMap(album), "paper");
  expect(kept).toHaveLength(4000);
  for (const tag of ["a", "b", "c", "zzzz"]) {
    expect(Math.abs(kept.filter((triple) => triple[2] === tag).length - 1000)).toBeLessThan(100);
  }
});

test("a seed means the same in every release", () => {
  const albums = ["u1", "u2", "ü3"].flatMap(album);
  expect([1, 2].map((seed) => survivors(albums, "paper", seed).join(" "))).toMatchInlineSnapshot(`
    [
      "u1,4,a u2,1,zzzz ü3,1,a",
      "u1,1,c u2,4,zzzz ü3,3,b",
    ]
  `);
});
