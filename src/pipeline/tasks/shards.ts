import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import { joinShards } from "../../measure/projection.ts";
import { type Runner, resultSchemas } from "./task.ts";

/**
 * Each shard sorts the whole projection before it walks its part, so one is worth making only for
 * this many pairs of vertices a tagging, where the walk costs a few times as much as the sorting.
 */
const PAIRS_PER_SHARD = 2000;

/** Splits large projections over a runner's threads. Results do not depend on their number. */
export function sharded(runner: Runner, threads: number): Runner {
  return {
    async run(snapshot, task) {
      if (task.type !== "measureProjection" || threads < 2) return runner.run(snapshot, task);
      const shards = Math.min(threads, shardsWorthMaking(snapshot.graph, task));
      if (shards < 2) return runner.run(snapshot, task);
      const parts = await Promise.all(
        Array.from({ length: shards }, (_, shard) =>
          runner.run(snapshot, { ...task, type: "measureShard", shard, shards }),
        ),
      );
      const histograms = parts.map((text) => resultSchemas.measureShard.parse(JSON.parse(text)));
      return JSON.stringify(joinShards(histograms));
    },
  };
}

function shardsWorthMaking(graph: Hypergraph, { onto, via }: ProjectionSpec): number {
  const vertices = graph.counts[onto];
  let pairs = 0;
  for (const [degree, connectors] of via.flatMap((kind) => degreeHistograms(graph)[kind]))
    pairs += connectors * degree * Math.min(degree, vertices);
  return Math.floor(Math.min(pairs, vertices ** 2) / (PAIRS_PER_SHARD * graph.counts.taggings));
}
