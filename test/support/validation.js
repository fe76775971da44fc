import { discoveries } from "../../src/measure/validation/false-discovery.ts";
import { EdgeTester } from "../../src/measure/validation/validated.ts";
import { range } from "./graphs.js";

/** A whole test of a projection's pairs against a null, on this thread. */
export function validate(graph, spec, name, fdr = 0.05, shards = 1) {
  const tester = new EdgeTester(graph, { ...spec, null: name, fdr });
  const tallies = range(shards, (shard) => tester.tally({ shard, shards }));
  return { ...discoveries(tallies, tester.pairs, fdr), null: name };
}

/** The pairs that a test visits, each once, in order. */
export function testedPairs(test, vertexCount = test.vertexCount) {
  const pairs = [];
  for (const source of range(vertexCount))
    test.visit(source, source + 1, (target, count, logP) =>
      pairs.push({ source, target, count, logP }),
    );
  return pairs.sort((a, b) => a.source - b.source || a.target - b.target);
}
