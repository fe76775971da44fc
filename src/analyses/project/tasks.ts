import { z } from "zod";
import { degreeHistograms } from "../../hypergraph/degrees.ts";
import type { Hypergraph } from "../../hypergraph/hypergraph.ts";
import type { ProjectionSpec } from "../../hypergraph/kinds.ts";
import {
  joinShards,
  measureProjection,
  measureShard,
} from "../../measure/projection/projection.ts";
import { measureSample } from "../../measure/projection/sample.ts";
import { measurePair } from "../../measure/projection/two-kind-degrees.ts";
import { chooseNull } from "../../measure/validation/edge-nulls.ts";
import { EdgeTester } from "../../measure/validation/validated.ts";
import { degreesFrom } from "../../nulls/synthetic/laws.ts";
import { predictProjection } from "../../predict/projection.ts";
import { predictPair } from "../../predict/two-kind-formula.ts";
import { packIntegers, unpackIntegers } from "../../tasks/packed.ts";
import * as part from "../../tasks/schemas.ts";
import { defineTask, taskOf } from "../../tasks/task.ts";

const { count, histogram, laws, natural, pair, projection } = part;

const observed = z.object({ edges: z.int(), mean: z.number(), max: natural, histogram });

export const projectionTask = defineTask(
  "measureProjection",
  projection,
  observed,
  measureProjection,
  (graph, spec, threads) => {
    const shards = threads < 2 ? 1 : Math.min(threads, shardsWorthMaking(graph, spec));
    if (shards < 2) return undefined;
    return {
      parts: Array.from({ length: shards }, (_, shard) =>
        taskOf(shardTask, { ...spec, shard, shards }),
      ),
      join: (results) =>
        joinShards(results.map((result) => unpackIntegers(shardTask.result.parse(result)))),
    };
  },
);

/** A shard is one of several parts of a projection's edges. It gives each vertex's degree in that part. */
export const shardTask = defineTask(
  "measureShard",
  { ...projection, shard: natural, shards: count },
  z.string().min(1),
  (graph, params) => packIntegers(measureShard(graph, params, params)),
);

export const sampleTask = defineTask(
  "measureSample",
  { ...projection, sample: z.array(natural).min(1) },
  observed.extend({ sample: z.object({ size: count, band: z.number(), meanMargin: z.number() }) }),
  (graph, params) => measureSample(graph, params, params.sample),
);

export const formulaTask = defineTask(
  "predictProjection",
  { ...projection, laws: laws.optional() },
  part.distribution,
  (graph, params) => predictProjection(degreesFrom(graph, params.laws), params),
);

export const pairTask = defineTask("measurePair", pair, z.array(histogram).length(2), measurePair);

export const pairFormulaTask = defineTask(
  "predictPair",
  { ...pair, laws: laws.optional() },
  z.array(part.distribution).length(2),
  (graph, params) => predictPair(degreesFrom(graph, params.laws), params),
);

/** Chooses the test of a projection's pairs, and sizes its work without doing it. */
export const edgePlanTask = defineTask(
  "planEdgeTest",
  { ...projection, fdr: part.share, null: part.edgeNull.optional() },
  z.object({
    chosen: part.chosenNull,
    pairs: natural,
    plan: z.object({ candidates: natural, seconds: z.number(), shards: count, largest: natural }),
  }),
  (graph, params) => {
    const chosen = chooseNull(graph, params, params.null);
    const { pairs, plan } = new EdgeTester(graph, { ...params, null: chosen.null });
    return { chosen, pairs, plan };
  },
);

export const edgeTallyTask = defineTask(
  "tallyEdges",
  { ...projection, fdr: part.share, null: part.edgeNull, shard: natural, shards: count },
  histogram,
  (graph, params) => new EdgeTester(graph, params).tally(params),
);

/**
 * Each shard sorts the whole projection before it counts its part, so one is made only for this
 * many pairs of vertices a tagging. With fewer, most of the time goes to the sorting.
 */
const PAIRS_PER_SHARD = 2000;

function shardsWorthMaking(graph: Hypergraph, { onto, via }: ProjectionSpec): number {
  const vertices = graph.counts[onto];
  let pairs = 0;
  for (const [degree, connectors] of via.flatMap((kind) => degreeHistograms(graph)[kind]))
    pairs += connectors * degree * Math.min(degree, vertices);
  return Math.floor(Math.min(pairs, vertices ** 2) / (PAIRS_PER_SHARD * graph.counts.taggings));
}
